"""The exhibits of a commercial auto review, in a filing's order."""

from ..._wording import line_and_coverage
from ..bridge import bridge_exhibit
from ..document import Document
from ..records import reconciliation
from ..results import Results
from . import adjustments, credibility, development, experience, indications, manual, summary, territories, trend


def auto_document(results: Results) -> Document:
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
        "Wind and water": [adjustments.wind_and_water(results)],
        "Credibility": [credibility.statewide(results), credibility.bands(results)],
        "Manual pages": [*manual.loss_costs(results), manual.garagekeepers_limits(results)],
        "Records": [reconciliation(results)],
    }
    return Document(summary.answer(results), bridge_exhibit(results, line_and_coverage), sections)
