"""A rate indication with ten rating variables, from CSV files of records to each policy's change."""

import shutil
import sys
from collections.abc import Iterator
from datetime import date
from functools import partial
from pathlib import Path

from losscost._base.calendar import last_whole_quarter, quarter_end
from losscost._base.paths import SEEDS
from losscost._kinds.indication.simulate import rows_per_policy, write_book

from .measure import Cost, Goal, accepted, best_of, losscost, python, ratio

# With a short history, more of the rows are in the class experience and a third of them are in force.
HISTORIES = {"3 years": 3, "13 years, as init writes it": 13}


def _cost(scratch: Path, policies: int, years: int, runs: int) -> Cost:
    """Each run has an empty warehouse."""
    book, home = scratch / "book", scratch / "home"
    book.mkdir()
    # In a process of its own: a child's peak memory starts from its parent's.
    python("-m", __name__, book, str(policies), str(years))
    # A short history has no tail.
    accepted(home, book)

    def run() -> Cost:
        (home / "warehouse.duckdb").unlink()
        return losscost(home, "run", book)

    cost = best_of(runs, run)
    shutil.rmtree(book)
    return cost


def goals(scratch: Path) -> Iterator[Goal]:
    colorado = best_of(3, partial(losscost, scratch / "home", "run", SEEDS / "colorado_auto_2020"))
    for name, years in HISTORIES.items():
        million, ten_million = _cost(scratch, 1_000_000, years, runs=2), _cost(scratch, 10_000_000, years, runs=1)
        yield ratio(f"One million policies over {name}, against the Colorado auto review", million, colorado, 3)
        yield Goal("Their peak memory", million.gigabytes, 3, unit=" GB")
        yield ratio("Ten million, against one million", ten_million, million, 5)
        yield Goal("Their peak memory", ten_million.gigabytes, 8, unit=" GB")


if __name__ == "__main__":
    folder, policies, years = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    write_book(folder, round(policies * rows_per_policy(years)), quarter_end(last_whole_quarter(date.today())), years)
