"""Bridges as rows of the warehouse."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from losscost._base.database import Connection
from losscost._base.digests import differing
from losscost._base.paths import BASE_SCENARIO, WHAT_IF_PREFIX, RunKey
from losscost._warehouse.catalog import ResultColumn, ResultTable
from losscost._warehouse.read import run_rows

from .steps import OVERALL, Subject
from .walk import INDICATED, Bridge, Row

BRIDGES = ResultTable(
    "bridges",
    "What moved and why, as `losscost diff` prints it: from base for a what-if, and from the review's last quarter for "
    "base. One row per measure, line, coverage and step. from_change + the moves = to_change.",
    (
        ResultColumn("from_quarter", "VARCHAR", "The quarter of the run that the bridge starts from."),
        ResultColumn("from_scenario", "VARCHAR", "Its scenario, which is base."),
        ResultColumn("measure", "VARCHAR", "The change that is bridged: indicated; or filed, capped or selected."),
        ResultColumn(
            "line", "VARCHAR", "The line. Pick the overall rows by all; a kind with no lines leaves it empty."
        ),
        ResultColumn("coverage", "VARCHAR", "The coverage. all is overall, and also a lone coverage that has no name."),
        ResultColumn("step_number", "INTEGER", "The order of the steps, on which their sizes depend."),
        ResultColumn("step", "VARCHAR", "The figures that this step takes over from the later run, such as trend."),
        ResultColumn("move", "DOUBLE", "What the step adds to the change: 0.01 is one point."),
        ResultColumn("from_change", "DOUBLE", "The change in the earlier run; null if it lacks this coverage."),
        ResultColumn("to_change", "DOUBLE", "The change in this run; null if it lacks this coverage."),
        ResultColumn(
            "note", "VARCHAR", "Any caution, such as that base read other files than the what-if; else empty."
        ),
    ),
    ("measure", "line", "coverage", "step_number"),
)


class Base(NamedTuple):
    run_at: datetime
    # Empty if it read the same files as the what-if.
    remark: str


def run_before(stored: Sequence[RunKey], key: RunKey) -> RunKey | None:
    """Of a review's stored runs, the one from which this one is bridged."""
    bases = [run for run in stored if run.scenario == BASE_SCENARIO]
    if key.scenario == BASE_SCENARIO:
        return max((run for run in bases if run.quarter < key.quarter), default=None)
    return next((run for run in bases if run.quarter == key.quarter), None)


def base_of(warehouse: Connection, key: RunKey) -> Base | None:
    """Of a what-if, if its quarter has one."""
    bases = run_rows(warehouse, "runs", replace(key, scenario=BASE_SCENARIO))
    if key.scenario == BASE_SCENARIO or not bases:
        return None
    first, last = bases[0]["input_hashes"], run_rows(warehouse, "runs", key)[0]["input_hashes"]
    others = ", ".join(file for file in differing(first, last) if not file.startswith(WHAT_IF_PREFIX))
    remark = (
        f"Base was run on other versions of {others}, so not all that moved is the what-if's doing. Run both again."
    )
    return Base(bases[0]["run_at"], remark if others else "")


def as_rows(before: RunKey, after: RunKey, bridges: Sequence[Bridge], note: str) -> list[tuple[object, ...]]:
    return [
        (
            *(after.review, after.quarter, after.scenario, before.quarter, before.scenario),
            *(bridge.measure, row.line, row.coverage, number, step, float(row.moves[step])),
            *(None if row.is_new else float(row.start), None if row.is_dropped else float(row.end), note),
        )
        for bridge in bridges
        for row in bridge.rows
        for number, step in enumerate(bridge.steps, 1)
    ]


def from_rows(rows: Sequence[Mapping[str, Any]]) -> Bridge | None:
    """The bridge of the indicated change, from one run's rows."""
    steps = sorted((row for row in rows if row["measure"] == INDICATED), key=lambda row: row["step_number"])
    moves: dict[Subject, dict[str, float]] = {}
    for row in steps:
        moves.setdefault((row["line"], row["coverage"]), {})[row["step"]] = row["move"]
    ends = {(row["line"], row["coverage"]): (row["from_change"], row["to_change"]) for row in steps}
    walked = (
        Row(line, coverage, start or 0.0, moves[line, coverage], end or 0.0, start is None, end is None)
        for (line, coverage), (start, end) in sorted(ends.items(), key=lambda each: each[0] == OVERALL)
    )
    return Bridge(INDICATED, tuple(moves[OVERALL]), tuple(walked)) if steps else None
