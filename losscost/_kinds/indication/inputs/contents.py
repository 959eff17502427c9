"""The coverages, parts and plans that a review holds."""

from collections.abc import Collection

from losscost._base.spellings import nearest, twin
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.levels import PLAN
from losscost._intake.review import Review

from ..codes import ALL


def is_of_records(review: Review) -> bool:
    return review.settings.form == RECORDS


def premium_table(review: Review) -> str:
    """The table whose coverages get an indication."""
    return "premiums" if is_of_records(review) else "experience"


def coverages_of(review: Review) -> set[str]:
    return {coverage for (coverage,) in review.distinct(premium_table(review), "coverage")}


def parts_of(review: Review) -> set[tuple[str, str]]:
    """As the model stg_rate_parts has them."""
    coverages = coverages_of(review)
    found = {
        (coverage, part)
        for table in ("triangles", "losses", "claim_transactions")
        for coverage, part in review.distinct(table, "coverage", "part")
        if coverage in coverages
    }
    without_claims = coverages - {coverage for coverage, _ in found} if is_of_records(review) else ()
    return found | {(coverage, ALL) for coverage in without_claims}


def plans_of(review: Review) -> set[str]:
    """The coverages that have a rating plan."""
    return {coverage for (coverage,) in review.distinct(PLAN, "coverage")}


def is_slip(code: str, known: Collection[str]) -> bool:
    """Whether an unknown code is surely meant for a known one. Company numbers that are alike are not."""
    return code == ALL or bool(twin(code, known) or (not code.isdigit() and nearest(code, known, 0.85)))
