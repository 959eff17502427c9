"""The exhibits of a commercial package review, in a filing's order."""

from losscost._exhibits.bridge import bridge_exhibit
from losscost._exhibits.document import Document
from losscost._exhibits.filing import front_matter
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._exhibits.records import reconciliation
from losscost._exhibits.results import Conventions, Results

from ..codes import RATING_VARIABLES
from . import adjustments, cells, development, factors, implicit, next_inputs, relativities, summary
from .filing import FILING
from .names import Names

_SHOWN_IN = {
    "Package factors": "factors types_of_policy",
    "Implicit factors": "implicit_factors coverage_summary",
    "Relativities": "relativities convergence monoline_changes",
    "Cell experience": "cells cell_experience experience_totals cell_credibility yearly_experience",
    "Adjustments": "yearly_totals large_losses projection_factors",
    "Development": "development_factors link_ratios triangles",
    "Manual page": "manual_factors",
}


def _document(results: Results) -> Document:
    names = Names(results)
    sections = {
        "Package factors": [factors.package_factors(results, names)],
        "Implicit factors": [implicit.by_type_of_policy(results, names), implicit.by_coverage(results, names)],
        "Relativities": [
            relativities.relativities(results, names),
            relativities.convergence(results, names),
            relativities.monoline_changes(results, names),
        ],
        "Cell experience": [
            cells.totals(results, names),
            cells.cells(results, names),
            cells.credibility(results, names),
        ],
        "Adjustments": adjustments.exhibits(results, names),
        "Development": development.exhibits(results, names),
        "Manual page": [factors.manual_page(results, names)],
        "Records": [reconciliation(results)],
    }
    bridge = bridge_exhibit(results, lambda line, coverage: names.coverage({"coverage": coverage}))
    return Document(summary.answer(results, names), bridge, front_matter(results, FILING), sections)


EXHIBITS = KindExhibits(
    _document,
    next_inputs.CARRIED,
    Conventions(
        "package",
        (*RATING_VARIABLES, "total"),
        date_names=dict.fromkeys(("sums", "yearly"), "Experience end date"),
        shown_in=_SHOWN_IN,
    ),
)
