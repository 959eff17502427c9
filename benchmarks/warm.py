"""A what-if in a process that has already run the review, against the command's run of the same what-if."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Cost, Goal, losscost, python, ratio

# Each round tries another trend for every line and coverage, so it reaches all that follows the trends.
_WARM = """
import pathlib, sys, time, losscost, pandas
review, home, what_if = map(pathlib.Path, sys.argv[1:])
rows = pandas.read_csv(what_if)
losscost.run(review, home=home)
with (home / "seconds").open("w") as seconds:
    for step in range(1, 4):
        rows.loc[rows["name"] == "severity_trend", "value"] += 0.003
        started = time.perf_counter()
        assert losscost.run(review, home=home, what_if=rows).report.is_file()
        print(time.perf_counter() - started, file=seconds)
"""


def goals(scratch: Path) -> Iterator[Goal]:
    review = SEEDS / "colorado_auto_2020"
    what_if = review / "what_ifs" / "prior_trends.csv"
    # dbt parses the project once in a new home, which would flatter the ratio.
    losscost(scratch, "run", review)
    cold: list[float] = []
    warm: list[float] = []
    for _ in range(3):
        cold.append(losscost(scratch, "run", review, "--what-if", what_if).seconds)
        python("-c", _WARM, review, scratch, what_if)
        warm.append(statistics.median(map(float, (scratch / "seconds").read_text().split())))
    best = (Cost(min(times), 0) for times in (warm, cold))
    yield ratio("A warm what-if with its exhibits, against a cold one", next(best), next(best), 0.25)
