"""The exhibits of a commercial auto review, in a filing's order."""

from losscost._exhibits.bridge import bridge_exhibit
from losscost._exhibits.document import Document
from losscost._exhibits.filing import front_matter
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._exhibits.records import reconciliation
from losscost._exhibits.results import Conventions, Results

from ..codes import DERIVED_LINES, OTC_FORMS, REVIEWED_LINES, line_and_coverage
from . import (
    adjustments,
    credibility,
    development,
    experience,
    indications,
    manual,
    next_inputs,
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

_SHOWN_IN = {
    "Statewide indications": "statewide_indications statewide_experience projected_losses aggregate_loss_costs "
    "reported_losses earned_exposures",
    "Territories": "territory_experience territory_relativities territory_totals",
    "Expense": "lae_factors",
    "Trend": "selected_trends trend_fits trend_points trend_series",
    "Development": "development_factors link_ratios triangles benchmark_states",
    "Wind and water": "wind_water wind_water_claims territory_wind_water",
    "Credibility": "credibility_tables",
    "Manual pages": "loss_costs garagekeepers_loss_costs",
}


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
    bridge = bridge_exhibit(results, line_and_coverage)
    return Document(summary.answer(results), bridge, front_matter(results, FILING), sections)


EXHIBITS = KindExhibits(
    _document,
    next_inputs.CARRIED,
    Conventions("auto", _FILING_ORDER, invited=("severity_trend",), compared_by="Line and part", shown_in=_SHOWN_IN),
)
