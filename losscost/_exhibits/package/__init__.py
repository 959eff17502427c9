"""The exhibits of a commercial package review, in a filing's order."""

from ..bridge import bridge_exhibit
from ..document import Document
from ..records import reconciliation
from ..results import Results
from . import cells, development, factors, implicit, relativities, summary
from .names import Names


def package_document(results: Results) -> Document:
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
    bridge = bridge_exhibit(results, lambda line, coverage: names.coverage({"coverage": coverage}))
    return Document(summary.answer(results, names), bridge, sections)
