"""The commercial package review. docs/package-method.md has its method."""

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

_USUAL = ("credibility_constant", "full_credibility_occurrences")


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


PACKAGE = Kind(
    inputs=INPUTS,
    title="commercial package",
    iterated=_iterated,
    headlines=headlines,
    headline_tables=("package_manual_factors", "package_summary"),
    overall="select review, quarter, scenario, indicated_change, capped_change from package_summary "
    "where side = 'combined'",
    adopted="capped",
    summary_tables=("package_factors",),
    what_if_table=("package_factors", ("type_of_policy", "side")),
    bridging=_bridging,
    exhibits=_exhibits,
    simulate=_simulate,
    blank={SUMS: _USUAL, RECORDS: (*_USUAL, "link_ratio_years", "link_ratios_trimmed")},
    carried=CARRIED,
)
