"""`losscost.run`."""

import logging
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._exhibits.files import REPORT, exhibit_problems
from losscost._runs.headlines import read_headlines
from losscost._runs.set_aside import FOR_GOOD
from losscost._runs.snapshot import snapshot
from losscost._runs.written import Written
from losscost._warehouse.read import is_held_open, open_warehouse

from .arguments import WHAT_IF, WhatIf, checked_scenario, read_what_if, request_for
from .result import RunResult, Tables
from .runner import run_review


def run(
    review: str | os.PathLike[str],
    quarter: str | None = None,
    home: str | os.PathLike[str] | None = None,
    scenario: str | None = None,
    what_if: WhatIf | None = None,
) -> RunResult:
    """Run a review as `losscost run` does: the same graph, checks, publishing and exhibits.

    A later run of the same review in this process redoes only what its changes reach.

    Args:
        review: The review's folder.
        quarter: Such as "2026Q2". By default, the review's own.
        home: The folder that holds the warehouse. By default $LOSSCOST_HOME, or else ./losscost_home.
        scenario: What the results are stored under. By default `base`; with a what-if, its file's stem or `what_if`.
        what_if: Selections to try, with the columns of `selections.csv`: a path, a DataFrame or a list of dicts.

    Returns:
        The run's `tables` (a DataFrame by each result table's name), its `warnings` and the path of its `report`.

    Raises:
        ReviewError: For a mistake in the files or the arguments, or a failed check. Nothing is then published.
    """
    request, place = request_for(review, quarter, home), Home.at(home)
    selections = None if what_if is None else read_what_if(what_if)
    if scenario is not None:
        scenario = checked_scenario(scenario)
    elif what_if is not None and selections is None:
        scenario = WHAT_IF
    request = replace(request, what_if=selections, scenario_name=scenario)

    with _libraries_quiet():
        finished = run_review(place, request, keep_warm=True)
    if finished.key is None:
        raise ReviewError(finished.error)
    with open_warehouse(place) as warehouse:
        tables, headlines = Tables(snapshot(warehouse, finished.key)), read_headlines(warehouse, finished.key)
    if tables["runs"]["run_id"].tolist() != [finished.run_id]:
        raise ReviewError(
            f"Another run replaced the results of {headlines.title} as soon as they were published. "
            "Give runs that go side by side a scenario each."
        )
    for problem in exhibit_problems(place, finished.key):
        warnings.warn(f"The results are published, but: {problem}", stacklevel=2)
    for said in Written.of(place, finished.key).set_aside:
        if said.endswith(FOR_GOOD):
            warnings.warn(said, stacklevel=2)
    if is_held_open(place, finished.run_id):
        warnings.warn(
            f"This process has a connection to {place.warehouse} from before the run. Until it is closed, it and every "
            "new connection here show the old results.",
            stacklevel=2,
        )
    return RunResult(tables, place.exhibits_of(finished.key) / REPORT, headlines)


@contextmanager
def _libraries_quiet() -> Iterator[None]:
    """Great Expectations sends every Python warning to the log when it is imported. The caller's must show again."""
    were_logged = warnings.showwarning.__module__ == logging.__name__
    logging.captureWarnings(True)
    try:
        yield
    finally:
        logging.captureWarnings(were_logged)
