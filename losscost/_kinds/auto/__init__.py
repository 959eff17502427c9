"""The commercial auto review. docs/auto-method.md has its method."""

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

_USUAL = ("severity_trend", "link_ratio_years", "link_ratios_trimmed", "three_year_claims")


def _iterated() -> Sequence[Iterated]:
    from .iterated import ITERATED

    return ITERATED


def _bridging() -> Bridging:
    from .bridge import BRIDGING

    return BRIDGING


def _exhibits() -> KindExhibits:
    from .exhibits import EXHIBITS

    return EXHIBITS


def _simulate(folder: Path, rows: int, through: date) -> None:
    from .simulate import write_book

    write_book(folder, rows, through)


AUTO = Kind(
    inputs=INPUTS,
    title="commercial auto",
    iterated=_iterated,
    headlines=headlines,
    headline_tables=("auto_summary",),
    overall="select review, quarter, scenario, indicated_change, filed_change from auto_summary "
    "where (line, coverage) = ('all', 'all')",
    adopted="filed",
    summary_tables=("auto_summary",),
    what_if_table=("auto_statewide_indications", ("line", "coverage")),
    bridging=_bridging,
    exhibits=_exhibits,
    simulate=_simulate,
    blank={
        SUMS: _USUAL,
        RECORDS: (*_USUAL, "exposures", "present_loss_costs", "loss_cost_decimals", "territory_years"),
    },
    carried=CARRIED,
)
