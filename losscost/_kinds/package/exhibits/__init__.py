"""The exhibits of a commercial package review, in a filing's order."""

from losscost._exhibits.bridge import bridge_exhibit
from losscost._exhibits.document import Document
from losscost._exhibits.kind_exhibits import KindExhibits
from losscost._exhibits.records import reconciliation
from losscost._exhibits.results import Conventions, Results

from ..bridge import BRIDGING
from ..codes import RATING_VARIABLES
from . import carried, cells, development, factors, implicit, relativities, summary
from .names import Names


def _document(results: Results) -> Document:
    names = Names(results)
    sections = {
        "Package factors": [factors.package_factors(results, names)],
        "Implicit factors": [implicit.by_type_of_policy(results, names), implicit.by_coverage(results, names)],
        "Relativities": [relativities.relativities(results, names), relativities.convergence(results, names)],
        "Cell experience": [
            cells.totals(results, names),
            cells.cells(results, names),
            cells.credibility(results, names),
        ],
        "Development": development.exhibits(results, names),
        "Manual page": [factors.manual_page(results, names)],
        "Records": [reconciliation(results)],
    }
    bridge = bridge_exhibit(results, BRIDGING, lambda line, coverage: names.coverage({"coverage": coverage}))
    return Document(summary.answer(results, names), bridge, sections)


EXHIBITS = KindExhibits(
    _document,
    {"types_of_policy.csv": carried.types_of_policy, "implicit_factors.csv": carried.implicit_factors},
    Conventions("package", (*RATING_VARIABLES, "total")),
)
