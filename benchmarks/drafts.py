"""A draft's what-if with its findings, against the command's run of the same review."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from losscost._kinds import KINDS

from .measure import Cost, Goal, accepted, in_turns, losscost, python, ratio

# Each round tries another value for every coverage.
_WHAT_IFS = """
import pathlib, sys, time, losscost
review, home, name, table = sys.argv[1:]
draft = losscost.draft(review, home=home)
with pathlib.Path(home, "seconds").open("w") as seconds:
    for step in range(7):
        started = time.perf_counter()
        tried = draft.what_if([{"name": name, "value": 0.03 + 0.003 * step}])
        assert len(tried.tables[table]) and tried.warnings is not None
        print(time.perf_counter() - started, file=seconds)
"""
# By kind: the name of its sample if that is timed, what is tried on it, and what is tried on a book of records.
# An indication's book has a class plan, in which a trend reaches every claim. So a provision is tried there.
_CASES = {
    "auto": ("the Colorado auto review", "severity_trend", "severity_trend"),
    "package": ("", "", "loss_trend"),
    "indication": ("the indication sample", "loss_trend", "profit_provision"),
}


def goals(scratch: Path) -> Iterator[Goal]:
    for kind in KINDS:
        (sample, on_sample, on_book), table = _CASES[kind.word], kind.summary_tables[0]
        if sample:
            yield _goal(sample, scratch, kind.sample, on_sample, table)
        book = scratch / f"{kind.word}_book"
        losscost(scratch, "init", book, "--kind", kind.word, "--records", "--rows", "1000000")
        yield _goal(f"a million rows ({kind.word})", scratch, accepted(scratch, book), on_book, table)


def _goal(name: str, home: Path, review: Path, selection: str, table: str) -> Goal:
    def what_if() -> Cost:
        python("-c", _WHAT_IFS, review, home, selection, table)
        return Cost(statistics.median(map(float, (home / "seconds").read_text().split())), 0)

    # The home holds the review, so each what-if is also held against that stored run.
    cold, drafted = in_turns(3, lambda: losscost(home, "run", review), what_if)
    return ratio(f"A draft's what-if on {name}, against a cold run", drafted, cold, 0.04)
