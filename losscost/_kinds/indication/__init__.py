"""An insurer's own rate indication, for any line. docs/indication-method.md has its method."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from losscost._bridge.steps import Bridging
from losscost._engine.iterated import Iterated
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._intake.declarations.tables import RECORDS, SUMS
from losscost._kinds.kind import Kind

from .headlines import headlines
from .inputs import INPUTS
from .prior_run import CARRIED

_USUAL = ("loss_trend", "expense_ratio", "profit_provision")

# A lone class plan has no indication, and is its own overall change.
_OVERALL = """
    select review, quarter, scenario, indicated_change, coalesce(rate_summary.selected_change, of_plan)
    from rate_summary
    full join (
        select review, quarter, scenario, min(selected_change) as of_plan from rate_base_rates
        anti join (select review, quarter, scenario from rate_coverages group by all having count(*) > 1)
            using (review, quarter, scenario)
        group by all having count(*) = 1
    ) using (review, quarter, scenario)
"""


def _iterated() -> Sequence[Iterated]:
    from .iterated import ITERATED

    return ITERATED


def _simulate(folder: Path, rows: int, through: date) -> None:
    from .simulate import write_book

    write_book(folder, rows, through)


def _bridging() -> Bridging:
    from .bridge import BRIDGING

    return BRIDGING


def _exhibits() -> KindExhibits:
    from .exhibits import EXHIBITS

    return EXHIBITS


INDICATION = Kind(
    inputs=INPUTS,
    title="rate indication",
    iterated=_iterated,
    headlines=headlines,
    headline_tables=("rate_indications", "rate_base_rates", "rate_summary"),
    overall=_OVERALL,
    adopted="selected",
    summary_tables=("rate_indications", "rate_relativities"),
    what_if_table=("rate_indications", ("coverage",)),
    bridging=_bridging,
    exhibits=_exhibits,
    simulate=_simulate,
    blank={SUMS: (*_USUAL, "experience", "triangles"), RECORDS: _USUAL},
    carried=CARRIED,
)
