"""A draft's what-if with its findings, against the command's run of the same review."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from losscost._kinds import KINDS

from .measure import Cost, Goal, accepted, in_turns, losscost, python, ratio

# Each round tries another trend for every coverage, so it reaches all that follows the trends.
_WHAT_IFS = """
import pathlib, sys, time, losscost
review, home, trend, table = sys.argv[1:]
draft = losscost.draft(review, home=home)
with pathlib.Path(home, "seconds").open("w") as seconds:
    for step in range(7):
        started = time.perf_counter()
        tried = draft.what_if([{"name": trend, "value": 0.03 + 0.003 * step}])
        assert len(tried.tables[table]) and tried.warnings is not None
        print(time.perf_counter() - started, file=seconds)
"""
_TRENDS = {"auto": "severity_trend", "package": "loss_trend", "indication": "loss_trend"}
_SAMPLES = {"auto": "the Colorado auto review", "indication": "the indication sample"}


def goals(scratch: Path) -> Iterator[Goal]:
    for kind in KINDS:
        tried = _TRENDS[kind.word], kind.summary_tables[0]
        if kind.word in _SAMPLES:
            yield _goal(_SAMPLES[kind.word], scratch, kind.sample, *tried)
        book = scratch / f"{kind.word}_book"
        losscost(scratch, "init", book, "--kind", kind.word, "--records", "--rows", "1000000")
        yield _goal(f"a book of a million rows ({kind.word})", scratch, accepted(scratch, book), *tried)


def _goal(name: str, home: Path, review: Path, trend: str, table: str) -> Goal:
    def what_if() -> Cost:
        python("-c", _WHAT_IFS, review, home, trend, table)
        return Cost(statistics.median(map(float, (home / "seconds").read_text().split())), 0)

    # The home holds the review, so each what-if is also held against that stored run.
    cold, drafted = in_turns(3, lambda: losscost(home, "run", review), what_if)
    return ratio(f"A draft's what-if on {name}, against a cold run", drafted, cold, 0.04)
