"""What an auto review looks its selections up by, and which of them it needs."""

from datetime import date

from losscost._base.calendar import month_end
from losscost._base.wording import quoted
from losscost._engine.compiler import unrounded
from losscost._engine.selections import Address
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.review import Review
from losscost._intake.rules.look_ups import (
    Choice,
    Chosen,
    LookUps,
    Needs,
    WrongAddress,
    ages_of_records,
    development_needs,
)

from ..codes import parts_of, reviewed_coverage
from . import selections as scopes
from .records import EXTRACTS


def read_address(choice: Choice) -> Address | WrongAddress:
    if key := choice.address[2]:
        return WrongAddress("key", f"{quoted(key)} is a key; an auto selection has only line and coverage.")
    return choice.address


def reviewed_pairs(review: Review) -> set[tuple[str, str]]:
    return {
        pair
        for table in ("statewide_experience", "exposures", "premiums")
        for pair in review.distinct(table, "line", "coverage")
    }


def triangle_cells(review: Review) -> str:
    """A query of the triangles' rows, with their `row_id`, the `grid_age` and whether each `is_on_grid`."""
    settings = review.settings
    # With records the quarter is not known yet, and any will do.
    day = settings.evaluation_date or date(2000, 12, 31)
    latest = f"date '{month_end(day, -settings.reporting_lag_months)}'" if settings.form == RECORDS else "null::date"
    dates = f"(select date '{day}' as evaluation_date, {latest} as latest_year_ending)"
    cells = "(select rowid as row_id, * from raw.triangles)"
    return f"({unrounded().macro('cells_against_the_grid', cells, dates)})"


def look_ups(review: Review) -> LookUps:
    pairs = reviewed_pairs(review)
    parts = {(line, part) for line, coverage in pairs for part in parts_of(coverage)}
    series = review.distinct("trend_points", "line", "coverage")
    cells = f"{triangle_cells(review)} where is_on_grid"
    spans = f"select line, coverage, '', min(age_months), max(age_months) from {cells} group by all"
    ages = {row[:3]: row[3:] for row in review.remembered("triangles", spans) if None not in row}
    if review.settings.form == RECORDS:
        series |= parts | {("all", part) for _, part in parts}
        ages |= dict.fromkeys(((line, part, "") for line, part in parts), ages_of_records(review, EXTRACTS))

    forms = review.distinct("present_loss_costs", "line", "coverage")
    public = {
        line for name, line in review.distinct("selections", "name", "line") if name == "public_auto_differential"
    }
    forms |= {(line, "specified_causes") for line, form in forms if form == "comprehensive"}
    from_trucks = {(line, form) for line in public - {""} for parent, form in forms if parent == "trucks"}
    forms |= from_trucks
    forms |= {(line, "medical_payments") for line, form in forms if form == "liability"}
    forms |= {("garagekeepers", "comprehensive")} if ("garagekeepers", "specified_causes") in forms else set()
    forms |= {("hired_autos", "liability")} if ("trucks", "liability") in pairs else set()
    manual = {(line, reviewed_coverage(form)) for line, form in forms}

    asked = {
        **dict.fromkeys((scopes.PAIR, scopes.LIABILITY, scopes.OTC), pairs),
        **dict.fromkeys((scopes.PART, scopes.LIABILITY_PART, scopes.PHYSICAL_DAMAGE), parts),
        **dict.fromkeys((scopes.MANUAL, scopes.MANUAL_OTC, scopes.GARAGEKEEPERS, scopes.HIRED_AUTOS), manual),
        scopes.TRIANGLE: parts | {address[:2] for address in ages},
        scopes.SERIES: series,
        scopes.MANUAL_FORM: forms,
        scopes.PUBLIC_AUTO: {(line, reviewed_coverage(form)) for line, form in from_trucks},
    }
    by_scope = {
        scope: {(line, coverage, "") for line, coverage in found if line in scope.lines and coverage in scope.coverages}
        for scope, found in asked.items()
    }
    return LookUps(by_scope, ages)


def needs(review: Review, chosen: Chosen, asked: LookUps) -> Needs:
    by_scope = asked.by_scope
    yield from development_needs(asked)
    may_fit = review.settings.form == RECORDS or review.has("trend_points") or "trend_points" in review.broken
    yield "severity_trend", by_scope[scopes.PHYSICAL_DAMAGE if may_fit else scopes.PART]
    drifting = {each for each in by_scope[scopes.PHYSICAL_DAMAGE] if chosen.value("ocn_trend", each) is not None}
    yield "ocn_trend_months_past_effective", drifting
    yield "territory_years", {(*pair, "") for pair in review.distinct("exposures", "line", "coverage")}
    manual = review.distinct("present_loss_costs", "line", "coverage")
    yield "loss_cost_decimals", {(line, reviewed_coverage(form), "") for line, form in manual}
