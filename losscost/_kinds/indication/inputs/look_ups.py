"""What a rate indication looks its selections up by."""

from losscost._intake.review import Review
from losscost._intake.rules.look_ups import LookUps
from losscost._models.selections import Address

from ..codes import BASES, METHODS
from . import selections as scopes
from .previews import preview
from .rules import coverages_of, parts_of


def look_ups(review: Review) -> LookUps:
    coverages, parts = coverages_of(review), parts_of(review)
    wholes = {(coverage, "") for coverage in coverages}

    steps: dict[Address, set[int]] = {}
    for row in preview(review, "int_rate_ages_listed") or ():
        ages = steps.setdefault((row["coverage"], row["part"], row["basis"]), set())
        ages |= set() if row["is_tail"] else {row["age_months"]}
    triangles = {each for each in review.distinct("triangles", "coverage", "part", "basis") if each[0] in coverages}
    losses = triangles | {
        (coverage, part, basis)
        for basis in BASES
        for coverage, part, is_given in review.distinct("losses", "coverage", "part", f"{basis}_losses is not null")
        if is_given and coverage in coverages
    }
    years: dict[str, list[tuple[int, int]]] = {coverage: [] for coverage in coverages}
    for row in preview(review, "int_rate_years_completed") or ():
        if None not in (row["coverage"], row["year_ending"], row["age_months"]):
            years[row["coverage"]].append((row["year_ending"].year, row["age_months"]))

    def reach(wanted: set[tuple[str, str]], rows: set[Address]) -> set[Address]:
        """Each name in `rows`, wherever its row applies."""
        return {(*each, key) for each in wanted for a, b, key in rows if a in ("", each[0]) and b in ("", each[1])}

    selections = review.distinct("selections", "name", "coverage", "part", "key")

    def selected(name: str) -> set[Address]:
        return {row[1:] for row in selections if row[0] == name}

    expense_history = reach(wholes, review.distinct("expenses", "coverage", "''", "category"))
    expenses = expense_history | reach(wholes, selected("expense_ratio"))
    methods = {(*each, method) for each in parts for method in METHODS}
    by_scope = {
        scopes.COVERAGE: {(*each, "") for each in wholes},
        scopes.PART: {(*each, "") for each in parts},
        scopes.TRIANGLE: triangles,
        scopes.LOSSES: losses,
        scopes.METHOD: methods,
        scopes.YEAR: {(coverage, part, str(year)) for coverage, part in parts for year, _ in years[coverage]},
        scopes.LOAD: reach(parts, selected("loss_load")),
        scopes.LOAD_HISTORY: reach(parts, review.distinct("loss_loads", "coverage", "part", "load")),
        scopes.EXPENSE: expenses,
        scopes.CATEGORY: expenses,
        scopes.EXPENSE_HISTORY: expense_history,
        scopes.PROVISION: reach(wholes, selected("provision")),
    }
    of_years = {each: {age for _, age in years[each[0]]} for each in losses | methods}
    return LookUps(by_scope, listed_ages={scopes.TRIANGLE: steps, scopes.LOSSES: of_years, scopes.METHOD: of_years})
