"""The exhibits of a commercial auto review, in a filing's order."""

from losscost._exhibits.bridge import bridge_exhibit
from losscost._exhibits.document import Document
from losscost._exhibits.filing import front_matter
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._exhibits.records import reconciliation
from losscost._exhibits.results import Conventions, Results

from ..bridge import BRIDGING
from ..codes import DERIVED_LINES, OTC_FORMS, REVIEWED_LINES, line_and_coverage
from . import (
    adjustments,
    carried,
    credibility,
    development,
    experience,
    indications,
    manual,
    storms,
    summary,
    territories,
    trend,
)
from .filing import FILING

_FILING_ORDER = (
    *("all", *REVIEWED_LINES, "garages", *DERIVED_LINES),
    *("liability", "bodily_injury", "property_damage", "medical_payments", "otc", *OTC_FORMS, "collision"),
    *("physical_damage", "state", "multistate", "severity", "frequency", "ocn_relativity", "price_index"),
)


def _document(results: Results) -> Document:
    sections = {
        "Statewide indications": [
            indications.indications(results),
            indications.filed_changes(results),
            summary.subtotals(results),
            experience.experience_ratios(results),
            experience.projected_losses(results),
        ],
        "Territories": [territories.territories(results)],
        "Expense": [adjustments.expense(results)],
        "Trend": [trend.selected_trends(results), trend.fits(results), trend.points(results)],
        "Development": development.exhibits(results),
        "Wind and water": [adjustments.wind_and_water(results), *storms.exhibits(results)],
        "Credibility": [credibility.statewide(results), credibility.bands(results)],
        "Manual pages": [*manual.loss_costs(results), manual.garagekeepers_limits(results)],
        "Records": [reconciliation(results)],
    }
    bridge = bridge_exhibit(results, BRIDGING, line_and_coverage)
    return Document(summary.answer(results), bridge, front_matter(results, FILING), sections)


EXHIBITS = KindExhibits(
    _document,
    carried.CARRIED,
    Conventions("auto", _FILING_ORDER, invited=("severity_trend",), compared_by="Line and part"),
)
