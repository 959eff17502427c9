"""What the steps of one review will look its selections up by."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from . import selections as scopes
from .codes import OTC_FORMS, PARTS, RATING_VARIABLES
from .declaration import AUTO
from .review import Review
from .selections import Scope

# A line, a coverage and a key. In a row of the selections, '' stands for any.
Address = tuple[str, str, str]


@dataclass
class LookUps:
    """`ages` holds each triangle's youngest and oldest age. `variables` are those that the package's cells fill in."""

    by_scope: dict[Scope, set[Address]]
    ages: dict[Address, tuple[int, int]] = field(default_factory=dict)
    variables: set[Address] = field(default_factory=set)


def covers(row: Address, asked: Address) -> bool:
    return all(code in ("", wanted) for code, wanted in zip(row, asked, strict=True))


def reviewed_coverage(code: str) -> str:
    return "liability" if code in PARTS[:2] else "otc" if code in OTC_FORMS else code


def parts_of(coverage: str) -> tuple[str, ...]:
    return PARTS[:2] if coverage == "liability" else (coverage,)


def cell_table(review: Review) -> str:
    """The table that lists a package review's cells."""
    return {"sums": "experience", "yearly": "yearly_experience", "records": "premiums"}[review.settings.form]


def reviewed_pairs(review: Review) -> set[tuple[str, str]]:
    return {
        pair
        for table in ("statewide_experience", "exposures", "premiums")
        for pair in review.distinct(table, "line", "coverage")
    }


def look_ups(review: Review) -> LookUps:
    return _auto(review) if review.settings.kind == AUTO else _package(review)


def _auto(review: Review) -> LookUps:
    pairs = reviewed_pairs(review)
    parts = {(line, part) for line, coverage in pairs for part in parts_of(coverage)}
    series = review.distinct("trend_points", "line", "coverage")
    spans = "select line, coverage, '', min(age_months), max(age_months) from raw.triangles group by all"
    ages = {row[:3]: row[3:] for row in review.connection.execute(spans).fetchall() if None not in row}
    if review.settings.form == "records":
        series |= parts | {("all", part) for _, part in parts}
        ages |= {(line, part, ""): _ages_of_records(review) for line, part in parts}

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
        **dict.fromkeys((scopes.PAIR, scopes.VEHICLES, scopes.LIABILITY, scopes.OTC), pairs),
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


def _package(review: Review) -> LookUps:
    cells = cell_table(review)
    coverages = review.distinct("coverages", "coverage", "side", "method")
    with_cells = {coverage for (coverage,) in review.distinct(cells, "coverage")}
    groups = {group for (group,) in review.distinct("types_of_policy", "policy_group")} | {"multiline"}
    types = review.distinct("implicit_factors", "coverage", "type_of_policy")
    types |= {each for each in review.distinct(cells, "coverage", "type_of_policy") if each[1] == "multiline"}

    def of(traits: tuple[str, ...], keys: Iterable[str] = ("",)) -> set[Address]:
        chosen = {code for code, side, method in coverages if side in traits or method in traits} & with_cells
        return {("", code, key) for code in chosen for key in keys}

    sides = ("property", "liability")
    by_scope = {
        scopes.WHOLE_REVIEW: {("", "", "")},
        scopes.COVERAGE: of(sides),
        scopes.PROPERTY_SIDE: of(("property",)),
        scopes.LIABILITY_SIDE: of(("liability",)),
        scopes.TYPE_OF_POLICY: {("", *each) for each in types},
        scopes.POLICY_GROUP: of(sides, groups),
        scopes.VARIABLE: of(("least_squares", "one_way"), RATING_VARIABLES),
        scopes.BAILEY_VARIABLE: of(("bailey",), RATING_VARIABLES),
    }
    variables = {
        ("", coverage, variable)
        for variable in RATING_VARIABLES
        for coverage in review.values(f"select distinct coverage from raw.{cells} where {variable} <> ''")
    }
    ages = dict.fromkeys(of(sides), _ages_of_records(review)) if review.settings.form == "records" else {}
    return LookUps(by_scope, ages, variables)


def _ages_of_records(review: Review) -> tuple[int, int]:
    """The oldest age depends on the quarter, so this is the most that it could be."""
    starts = review.values("select min(start_date) from raw.exposures union select min(start_date) from raw.premiums")
    first = review.settings.history_start_date or min(filter(None, starts), default=date.today())
    return 12 + review.settings.reporting_lag_months, 12 * (date.today().year - first.year + 1)
