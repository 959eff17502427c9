"""`losscost check` on the samples, and on a book of records against DuckDB loading the same files unchecked."""

from collections.abc import Iterator
from pathlib import Path

from losscost._base.database import literal
from losscost._kinds import KINDS

from .measure import Goal, best_of, losscost, python, ratio

ROWS = 10_000_000
_QUERY = "select * replace (amount(vehicles) * amount(rating_factor) as vehicles) from file"
# `check` goes on to work the figures out, which a bare load does not.
_READ = """
import sys
from pathlib import Path
from losscost._base.database import connect
from losscost._intake.load import load_review
from losscost._kinds import INPUTS
load_review(Path(sys.argv[1]), INPUTS, connect(Path(sys.argv[2])))
"""


def goals(scratch: Path) -> Iterator[Goal]:
    for kind in KINDS:
        yield _sample(scratch, kind.sample)

    book = scratch / "book"
    losscost(scratch, "init", book, "--kind", "auto", "--records", "--rows", str(ROWS))
    load = "; ".join(f"create table {path.stem} as from {literal(path)}" for path in (book / "records").iterdir())
    bare = python("-c", f"import duckdb; duckdb.connect({str(scratch / 'bare.duckdb')!r}).execute({load!r})")
    read = python("-c", _READ, book, scratch / "read.duckdb")
    yield ratio(f"Reading and checking {ROWS:,} exposure rows, against a bare load", read, bare, 3)
    yield Goal("check on the same, peak memory", losscost(scratch, "check", book).gigabytes, 3, unit=" GB")
    with (book / "review.toml").open("a", encoding="utf-8") as settings:
        settings.write(f'\n[tables.exposures]\nquery = "{_QUERY}"\n')
    queried = python("-c", _READ, book, scratch / "queried.duckdb")
    yield ratio("Reading the same through a query, against reading them as they are", queried, read, 1.25)


def _sample(home: Path, folder: Path) -> Goal:
    return Goal(f"check on {folder.name}", best_of(3, lambda: losscost(home, "check", folder)).seconds, 3, unit=" s")
