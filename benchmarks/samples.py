"""The two Colorado reviews and the quick commands, against a bare import of the libraries."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal, best_of, in_turns, losscost, python, ratio


def goals(scratch: Path) -> Iterator[Goal]:
    both = sorted(path.parent for path in SEEDS.glob("*/review.toml"))
    losscost(scratch, "run", *both)
    imports, first, later = in_turns(
        3,
        lambda: python("-c", "import dagster_dbt, dbt.cli.main, great_expectations"),
        lambda: losscost(Path(tempfile.mkdtemp(dir=scratch)), "run", *both),
        lambda: losscost(scratch, "run", *both),
    )
    yield ratio("Both samples, first run in a new home, against the import", first, imports, 3)
    yield ratio("Both samples, later runs, against the import", later, imports, 3)
    yield Goal("Both samples, peak memory", max(first.gigabytes, later.gigabytes), 1.5, unit=" GB")
    yield ratio("--help, against the import", best_of(3, lambda: python("-m", "losscost", "--help")), imports, 0.1)
    small_query = best_of(3, lambda: losscost(scratch, "sql", "select * from latest.auto_summary"))
    yield ratio("A small query, against the import", small_query, imports, 0.1)
