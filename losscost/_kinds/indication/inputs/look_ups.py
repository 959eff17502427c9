"""What a rate indication looks its selections up by."""

from datetime import date

from losscost._engine.selections import Address
from losscost._intake.levels import PLAN
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import LookUps, ages_of_records

from ..codes import BASES, METHODS, RECORDED_LOADS
from . import selections as scopes
from .contents import coverages_of, is_of_records, parts_of, plans_of
from .previews import preview
from .tables import EXTRACTS

# The ages at which each triangle has a factor to select, and each coverage's years by their number and age.
_Steps = dict[Address, set[int]]
_Years = dict[str, list[tuple[int, int]]]


def _of_sums(review: Review, coverages: set[str]) -> tuple[_Steps, _Years]:
    found = review.distinct("triangles", "coverage", "part", "basis")
    steps: _Steps = {each: set() for each in found if each[0] in coverages}
    for row in preview(review, "int_rate_ages_listed") or ():
        if not row["is_tail"]:
            steps.get((row["coverage"], row["part"], row["basis"]), set()).add(row["age_months"])
    years: _Years = {coverage: [] for coverage in coverages}
    for row in preview(review, "int_rate_years_completed") or ():
        if None not in (row["coverage"], row["year_ending"], row["age_months"]):
            years[row["coverage"]].append((row["year_ending"].year, row["age_months"]))
    return steps, years


def _of_records(review: Review, coverages: set[str], parts: set[tuple[str, str]]) -> tuple[_Steps, _Years]:
    """They depend on the quarter, so these are all that there could be."""
    youngest, oldest = ages_of_records(review, EXTRACTS)
    ages = range(youngest, max(oldest, youngest) + 1, 12)
    benchmark = {age for (age,) in review.distinct("triangles", "age_months")}
    years = [(date.today().year - back, age) for back, age in enumerate(range(youngest, ages[-1] + 13, 12))]
    return {(*each, basis): {*ages, *benchmark} for each in parts for basis in BASES}, dict.fromkeys(coverages, years)


def look_ups(review: Review) -> LookUps:
    coverages, parts = coverages_of(review), parts_of(review)
    wholes = {(coverage, "") for coverage in coverages}
    steps, years = _of_records(review, coverages, parts) if is_of_records(review) else _of_sums(review, coverages)
    triangles = set(steps)
    losses = triangles | {
        (coverage, part, basis)
        for basis in BASES
        for coverage, part, is_given in review.distinct("losses", "coverage", "part", f"{basis}_losses is not null")
        if is_given and coverage in coverages
    }

    def reach(wanted: set[tuple[str, str]], rows: set[Address]) -> set[Address]:
        """Each name in `rows`, wherever its row applies."""
        return {(*each, key) for each in wanted for a, b, key in rows if a in ("", each[0]) and b in ("", each[1])}

    selections = review.distinct("selections", "name", "coverage", "part", "key")

    def selected(name: str) -> set[Address]:
        return {row[1:] for row in selections if row[0] == name}

    expense_history = reach(wholes, review.distinct("expenses", "coverage", "''", "category"))
    expenses = expense_history | reach(wholes, selected("expense_ratio"))
    methods = {(*each, method) for each in parts for method in METHODS}
    loads = review.distinct("loss_loads", "coverage", "part", "load")
    loads |= {("", "", load) for load in RECORDED_LOADS if is_of_records(review)}
    plans = {(coverage, "", "") for coverage in plans_of(review)}
    by_scope = {
        scopes.COVERAGE: {(*each, "") for each in wholes},
        scopes.PART: {(*each, "") for each in parts},
        scopes.TRIANGLE: triangles,
        scopes.LOSSES: losses,
        scopes.METHOD: methods,
        scopes.YEAR: {(coverage, part, str(year)) for coverage, part in parts for year, _ in years[coverage]},
        scopes.LOAD: reach(parts, selected("loss_load")),
        scopes.LOAD_HISTORY: reach(parts, loads),
        scopes.EXPENSE: expenses,
        scopes.CATEGORY: expenses,
        scopes.EXPENSE_HISTORY: expense_history,
        scopes.PROVISION: reach(wholes, selected("provision")),
        scopes.CHANGED: {(*each, "") for each in wholes} | plans,
        scopes.PLANNED: plans,
        scopes.VARIABLE: review.distinct(PLAN, "coverage", "''", "variable"),
        scopes.LEVEL: review.distinct(PLAN, "coverage", "''", "variable || '=' || level"),
    }
    of_years = {each: {age for _, age in years[each[0]]} for each in losses | methods}
    return LookUps(by_scope, listed_ages={scopes.TRIANGLE: steps, scopes.LOSSES: of_years, scopes.METHOD: of_years})
