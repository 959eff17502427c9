"""A whole auto review from simulated records, as CSV files, at one and ten million exposure rows."""

from collections.abc import Iterator
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal, best_of, losscost, ratio


def goals(scratch: Path) -> Iterator[Goal]:
    home, small, large = scratch / "home", scratch / "small", scratch / "large"
    losscost(home, "init", small, "--kind", "auto", "--records", "--rows", "1000000")
    written = losscost(home, "init", large, "--kind", "auto", "--records", "--rows", "10000000")
    yield Goal("Writing a book of ten million rows", written.seconds, 60, unit=" s")

    colorado = best_of(3, lambda: losscost(home, "run", SEEDS / "colorado_auto_2020"))
    million = best_of(2, lambda: losscost(home, "run", small))
    ten_million = best_of(2, lambda: losscost(home, "run", large))
    yield ratio("One million rows, against the Colorado auto review", million, colorado, 2)
    yield ratio("Ten million rows, against one million", ten_million, million, 3)
    yield Goal("Ten million rows, peak memory", ten_million.gigabytes, 4, unit=" GB")
