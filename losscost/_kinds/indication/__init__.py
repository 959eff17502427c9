"""An insurer's own rate indication, for any line. docs/indication-method.md has its method."""

from pathlib import Path

from losscost._bridge.steps import Bridging
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._kinds.kind import Kind

from .headlines import headlines
from .inputs import INPUTS


def _bridging() -> Bridging:
    from .bridge import BRIDGING

    return BRIDGING


def _exhibits() -> KindExhibits:
    from .exhibits import EXHIBITS

    return EXHIBITS


INDICATION = Kind(
    inputs=INPUTS,
    title="rate indication",
    iterated=lambda: (),
    headlines=headlines,
    summary_table="rate_indications",
    what_if_table=("rate_indications", ("coverage",)),
    bridging=_bridging,
    exhibits=_exhibits,
    sample=Path(__file__).parent / "sample",
)
