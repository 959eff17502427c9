"""A whole auto review from simulated records, as CSV files, at one and ten million exposure rows."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal, in_turns, losscost, ratio


def goals(scratch: Path) -> Iterator[Goal]:
    home, small, large = scratch / "home", scratch / "small", scratch / "large"
    losscost(home, "init", small, "--kind", "auto", "--records", "--rows", "1000000")
    written = losscost(home, "init", large, "--kind", "auto", "--records", "--rows", "10000000")
    yield Goal("Writing a book of ten million rows", written.seconds, 60, unit=" s")

    reviews = SEEDS / "colorado_auto_2020", small, large
    colorado, million, ten_million = in_turns(3, *(partial(losscost, home, "run", folder) for folder in reviews))
    yield ratio("One million rows, against the Colorado auto review", million, colorado, 2)
    yield ratio("Ten million rows, against one million", ten_million, million, 3)
    yield Goal("Ten million rows, peak memory", ten_million.gigabytes, 4, unit=" GB")
