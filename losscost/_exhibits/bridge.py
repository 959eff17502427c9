"""Why the indication differs from the base run's, or from the quarter before."""

from collections.abc import Callable

from losscost._base.paths import BASE_SCENARIO
from losscost._bridge.printed import heading, shown, shown_steps
from losscost._bridge.steps import OVERALL
from losscost._bridge.stored import BRIDGES, base_of, from_rows

from . import charts
from .document import Column, Exhibit, Row, Table
from .results import Results
from .styles import CHANGE


def bridge_exhibit(results: Results, name: Callable[[str, str], str]) -> Exhibit | None:
    """`name` gives the label of a line and coverage."""
    walk = from_rows(results.rows(BRIDGES.name))
    if not walk:
        return None
    about = results.rows(BRIDGES.name)[0]
    is_what_if = results.key.scenario != BASE_SCENARIO
    start, end = ("Base", "What-if") if is_what_if else (about["from_quarter"], results.key.quarter)
    *steps, rounding = walk.steps

    rows: list[Row] = []
    for row in walk.rows:
        figures = {"start": shown(row.start), **shown_steps(row, walk.steps), "end": shown(row.end)}
        state = " (new)" if row.is_new else " (dropped)" if row.is_dropped else ""
        label = "Overall" if (row.line, row.coverage) == OVERALL else name(row.line, row.coverage) + state
        rows.append(figures | {"line": row.line, "coverage": row.coverage, "label": label})
    *coverages, overall = rows

    columns = [
        Column("label", "Coverage"),
        Column("start", start, CHANGE),
        *(Column(step, heading(step), CHANGE) for step in walk.steps),
        Column("end", end, CHANGE, note=f"= [start] + the steps, [{steps[0]}] to [{rounding}]"),
    ]
    moves = {heading(step): overall[step] for step in walk.steps}
    between = "from the base run to this what-if" if is_what_if else f"from {start} to {end}"
    base = base_of(results.connection, results.key)
    as_run = base and f"Base is as it was run at {base.run_at:%Y-%m-%d %H:%M} UTC."
    return Exhibit(
        "What moved",
        f"The indicated change, {between}. Each step takes over one group of this run's figures, "
        "in the order shown. "
        + " ".join(filter(None, ("Steps are differences, in percentage points.", about["note"], as_run))),
        [
            charts.waterfall(
                f"Overall indicated change, {between}", (start, overall["start"]), moves, (end, overall["end"])
            ),
            Table("", columns, results.in_order(coverages, "line", "coverage"), total=overall),
        ],
    )
