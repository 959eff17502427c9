"""Why the indication differs from the base run's, or from the quarter before."""

from collections.abc import Callable

from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, RunKey
from losscost._bridge.steps import OVERALL, Bridging
from losscost._bridge.walk import bridge
from losscost._kernels.rounding import round_half_away
from losscost._warehouse.read import stored_kind, stored_runs

from . import charts
from .document import Column, Exhibit, Row, Table
from .results import Results
from .styles import CHANGE


def bridge_exhibit(results: Results, bridging: Bridging, name: Callable[[str, str], str]) -> Exhibit | None:
    """`name` gives the label of a line and coverage."""
    before = _earlier_run(results)
    if not before:
        return None
    bridging = bridging.between(results.connection, before, results.key)
    if not bridging.steps:
        return None
    try:
        walk = bridge(bridging, results.connection, before, results.key)
    except ReviewError:
        return None  # The other exhibits stand without it, and `losscost diff` says why there is none.
    is_what_if = results.key.scenario != BASE_SCENARIO
    start, end = ("Base", "What-if") if is_what_if else (before.quarter, results.key.quarter)
    *steps, rounding = walk.steps

    rows: list[Row] = []
    for row in walk.rows:
        shown = {
            key: float(round_half_away(x, 3)) for key, x in {"start": row.start, **row.moves, "end": row.end}.items()
        }
        # As in `losscost diff`, the last step takes the rounding of the figures shown, so each row adds up as printed.
        shown[rounding] = round(shown["end"] - shown["start"] - sum(shown[step] for step in steps), 3)
        state = " (new)" if row.is_new else " (dropped)" if row.is_dropped else ""
        label = "Overall" if (row.line, row.coverage) == OVERALL else name(row.line, row.coverage) + state
        rows.append(shown | {"line": row.line, "coverage": row.coverage, "label": label})
    *coverages, overall = rows

    headings = {step: step[0].upper() + step[1:] for step in walk.steps}
    columns = [
        Column("label", "Coverage"),
        Column("start", start, CHANGE),
        *(Column(step, heading, CHANGE) for step, heading in headings.items()),
        Column("end", end, CHANGE, note=f"= [start] + the steps, [{steps[0]}] to [{rounding}]"),
    ]
    moves = {heading: overall[step] for step, heading in headings.items()}
    between = "from the base run to this what-if" if is_what_if else f"from {start} to {end}"
    return Exhibit(
        "What moved",
        f"The indicated change, {between}. Each step takes over one group of this run's figures, "
        f"in the order shown. Steps are differences, in percentage points. {bridging.note}".strip(),
        [
            charts.waterfall(
                f"Overall indicated change, {between}", (start, overall["start"]), moves, (end, overall["end"])
            ),
            Table("", columns, results.in_order(coverages, "line", "coverage"), total=overall),
        ],
    )


def _earlier_run(results: Results) -> RunKey | None:
    key = results.key
    bases = [run for run in stored_runs(results.connection, key.review) if run.scenario == BASE_SCENARIO]
    if key.scenario == BASE_SCENARIO:
        before = max((run for run in bases if run.quarter < key.quarter), default=None)
    else:
        before = next((run for run in bases if run.quarter == key.quarter), None)
    # A folder's name can be used again for another kind of review.
    return before if before and stored_kind(results.connection, before) == results.run["kind"] else None
