"""Every input table, declared once."""

from .declaration import AUTO, FACTOR, NOT_NEGATIVE, PACKAGE, Column, Range, Reference, Table
from .record_tables import PACKAGE_CELL, RECORD_TABLES

REVIEWED_LINES = ("trucks", "private_passenger", "auto_dealers", "garagekeepers")
DERIVED_LINES = ("taxis_limousines", "school_church_buses", "other_buses", "van_pools", "hired_autos")
REVIEWED_COVERAGES = ("liability", "otc", "collision")
PARTS = ("bodily_injury", "property_damage", "otc", "collision")
OTC_FORMS = ("comprehensive", "specified_causes", "limited_specified_causes", "fire", "fire_and_theft")
MANUAL_COVERAGES = ("liability", "medical_payments", "collision", *OTC_FORMS)
MODIFICATION_FACTOR = Range(0, 10, above=True)
RATING_VARIABLES = ("type_of_policy", "class_group", "territory")

_LINE = Column("line", "text", "The line reviewed.", allowed=REVIEWED_LINES)
_MANUAL_LINE = Column("line", "text", "A line of the manual.", allowed=REVIEWED_LINES + DERIVED_LINES)
_COVERAGE = Column("coverage", "text", "The coverage reviewed.", allowed=REVIEWED_COVERAGES)
_PART = Column("coverage", "text", "The loss part.", allowed=PARTS)
_YEAR = Column("year_ending", "date", "Last day of the 12-month accident year.")
_SCOPE = Column("scope", "text", "The state's own data, or the wider benchmark.", allowed=("state", "multistate"))
_AGE = Column(
    "age_months", "integer", "Months from the accident year's first day to the valuation.", range=Range(1, 1200)
)
_TERRITORY = Column("territory", "text", "Your territory code; `all` means statewide.", reserved=("all",))
_PACKAGE_COVERAGE = PACKAGE_CELL[0]
_TYPE_OF_POLICY = Column(
    "type_of_policy", "text", "A type of policy of `types_of_policy`.", refers_to=Reference("types_of_policy")
)
_LABEL = Column("label", "text", "The name to show in exhibits.", optional=True)


def _selections(kind: str, lines: tuple[str, ...] = (), coverages: tuple[str, ...] = ()) -> Table:
    columns = (
        Column("name", "text", "The selection's name."),
        Column("line", "text", "Auto: the line it is for; empty for every line.", optional=True, allowed=lines),
        Column("coverage", "text", "The coverage it is for; empty for all.", optional=True, allowed=coverages),
        Column("key", "text", "Package: the variable, policy group or type of policy it is for.", optional=True),
        Column("value", "number", "Changes and trends are fractions: 0.057 is 5.7%.", True, needs_header=True),
        Column("reason", "text", "Why it was chosen.", optional=True),
    )
    return Table("selections", kind, "The actuary's judgments.", ("name", "line", "coverage", "key"), columns)


TABLES = (
    _selections(
        AUTO,
        (*REVIEWED_LINES, *DERIVED_LINES, "all"),
        tuple(dict.fromkeys((*REVIEWED_COVERAGES, *PARTS, *MANUAL_COVERAGES, "physical_damage"))),
    ),
    _selections(PACKAGE),
    Table(
        "statewide_experience",
        AUTO,
        "What the present loss costs would have collected in each accident year. It sets which pairs are reviewed.",
        ("line", "coverage", "year_ending"),
        (
            _LINE,
            _COVERAGE,
            _YEAR,
            Column(
                "aggregate_loss_costs", "number", "At present level and the basic limit, before OCN trend.", amount=True
            ),
            Column("claims", "number", "Number of claims.", range=NOT_NEGATIVE, amount=True),
            Column(
                "total_limits_loss_costs",
                "number",
                "Liability at the limits sold; weights the summary.",
                True,
                amount=True,
            ),
        ),
        forms=("sums",),
    ),
    Table(
        "reported_losses",
        AUTO,
        "Losses of each accident year, valued at the evaluation date.",
        ("line", "coverage", "year_ending"),
        (
            _LINE,
            _PART,
            _YEAR,
            Column(
                "losses",
                "number",
                "Liability: capped incurred plus allocated expense. Physical damage: paid.",
                amount=True,
            ),
            Column(
                "wind_water_losses",
                "number",
                "`otc` only: the part of `losses` due to storms.",
                optional=True,
                amount=True,
            ),
        ),
        forms=("sums",),
    ),
    Table(
        "triangles",
        AUTO,
        "Each accident year's cumulative losses at ages 12 months apart.",
        ("line", "coverage", "scope", "year_ending", "age_months"),
        (_LINE, _PART, _SCOPE, _YEAR, _AGE, Column("losses", "number", "Cumulative losses at that age.", amount=True)),
        optional_with_records=True,
        across=("age_months", "losses"),
    ),
    Table(
        "link_ratio_exclusions",
        AUTO,
        "Link ratios to leave out of the averages.",
        ("line", "coverage", "scope", "year_ending", "age_months"),
        (_LINE, _PART, _SCOPE, _YEAR, _AGE, Column("reason", "text", "Why it is left out.")),
        optional=True,
    ),
    Table(
        "trend_points",
        AUTO,
        "The series to which trends are fitted.",
        ("line", "coverage", "measure", "scope", "deductible", "period_ending"),
        (
            Column("line", "text", "`all` for a series that the lines share.", allowed=(*REVIEWED_LINES, "all")),
            Column("coverage", "text", "The loss part.", allowed=(*PARTS, "physical_damage")),
            Column(
                "measure",
                "text",
                "What the series measures.",
                allowed=("severity", "frequency", "ocn_relativity", "price_index", "claim_count"),
            ),
            _SCOPE,
            Column("deductible", "integer", "0 where it does not apply.", optional=True, default=0, range=NOT_NEGATIVE),
            Column("period_ending", "date", "Last day of the period."),
            Column("value", "number", "The point. Frequency is per 100 vehicles."),
        ),
        optional=True,
    ),
    Table(
        "lae_experience",
        AUTO,
        "Loss adjustment expense by calendar year, to inform the selection `lae_factor`.",
        ("coverage", "calendar_year"),
        (
            Column("coverage", "text", "The loss part.", allowed=(*PARTS, "physical_damage")),
            Column("calendar_year", "integer", "The year.", range=Range(1900, 2200)),
            Column("incurred_losses", "number", "Losses incurred.", amount=True),
            Column("lae_in_losses", "number", "Expense that reported losses already hold.", amount=True),
            Column("lae_to_load", "number", "The rest of the expense.", amount=True),
        ),
        optional=True,
    ),
    Table(
        "territory_experience",
        AUTO,
        "Experience by territory, to share the statewide change.",
        ("line", "coverage", "territory"),
        (
            _LINE,
            _COVERAGE,
            _TERRITORY,
            Column(
                "earned_car_years",
                "number",
                "In the latest year.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
                needs_header=True,
            ),
            Column(
                "underlying_loss_cost",
                "number",
                "Present loss costs per car year, latest year.",
                optional=True,
                range=NOT_NEGATIVE,
                needs_header=True,
            ),
            Column(
                "experience_loss_cost", "number", "Projected losses per car year.", optional=True, needs_header=True
            ),
            Column(
                "claims",
                "number",
                "Claims behind `experience_loss_cost`.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
                needs_header=True,
            ),
        ),
        forms=("sums",),
        optional=True,
    ),
    Table(
        "present_loss_costs",
        AUTO,
        "The manual's loss costs today.",
        ("line", "coverage", "territory", "rating_class"),
        (
            _MANUAL_LINE,
            Column("coverage", "text", "The manual's coverage.", allowed=MANUAL_COVERAGES),
            _TERRITORY,
            Column(
                "rating_class",
                "text",
                "`base` for the loss cost that territory experience revises.",
                reserved=("base",),
            ),
            Column("loss_cost", "number", "The present loss cost.", range=NOT_NEGATIVE, amount=True),
        ),
        optional=True,
    ),
    Table(
        "relativities",
        AUTO,
        "Factors that derive medical payments and the garagekeepers pages.",
        ("line", "coverage", "variable", "level"),
        (
            _MANUAL_LINE,
            Column("coverage", "text", "The coverage derived.", allowed=("medical_payments", "otc", "collision")),
            Column("variable", "text", "What it varies by.", allowed=("territory", "limit", "basis", "deductible")),
            Column("level", "text", "The territory, limit, basis or deductible.", reserved=("all",)),
            Column("relativity", "number", "The factor.", range=FACTOR),
        ),
        optional=True,
    ),
    Table(
        "coverages",
        PACKAGE,
        "The coverages of the package, and how each is reviewed.",
        ("coverage",),
        (
            Column("coverage", "text", "Your code for the coverage."),
            _LABEL,
            Column("side", "text", "Which package factor it counts toward.", allowed=("property", "liability")),
            Column("method", "text", "How it is reviewed.", allowed=("least_squares", "bailey", "one_way", "none")),
            Column("multistate", "flag", "Reviewed countrywide: capping leaves its factors alone.", True, False),
        ),
    ),
    Table(
        "types_of_policy",
        PACKAGE,
        "The types of policy, with their current package factors.",
        ("type_of_policy",),
        (
            Column("type_of_policy", "text", "Your code for the type of policy."),
            _LABEL,
            Column(
                "policy_group",
                "text",
                "`monoline` for exactly one type; any name groups the others.",
                reserved=("monoline",),
            ),
            Column("current_property_pmf", "number", "Empty for monoline.", optional=True, range=MODIFICATION_FACTOR),
            Column("current_liability_pmf", "number", "Empty for monoline.", optional=True, range=MODIFICATION_FACTOR),
            Column("current_combined_pmf", "number", "Shown only.", optional=True, range=MODIFICATION_FACTOR),
        ),
    ),
    Table(
        "implicit_factors",
        PACKAGE,
        "The current implicit factor of each coverage and package type of policy.",
        ("coverage", "type_of_policy"),
        (
            _PACKAGE_COVERAGE,
            _TYPE_OF_POLICY,
            Column(
                "aggregate_loss_costs",
                "number",
                "Its volume; if empty, its latest year's loss costs.",
                True,
                amount=True,
                range=NOT_NEGATIVE,
            ),
            Column(
                "current_ipmf", "number", "The current implicit package modification factor.", range=MODIFICATION_FACTOR
            ),
        ),
    ),
    Table(
        "experience",
        PACKAGE,
        "Adjusted experience by cell.",
        ("coverage", "type_of_policy", "class_group", "territory"),
        (
            *PACKAGE_CELL,
            Column("latest_year_loss_costs", "number", "The weight of every average.", range=NOT_NEGATIVE, amount=True),
            Column(
                "experience_period_loss_costs",
                "number",
                "The volume behind credibility.",
                range=NOT_NEGATIVE,
                amount=True,
            ),
            Column("experience_ratio", "number", "Adjusted losses over loss costs.", range=NOT_NEGATIVE),
            Column(
                "occurrences",
                "number",
                "Needed by the method `bailey`.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
            ),
            Column(
                "credibility_weighted_ratio",
                "number",
                "Used in place of the experience ratio.",
                optional=True,
                range=NOT_NEGATIVE,
            ),
        ),
        forms=("sums",),
    ),
    Table(
        "yearly_experience",
        PACKAGE,
        "Adjusted experience by cell and accident year, in place of `experience`.",
        ("coverage", "type_of_policy", "class_group", "territory", "year_ending"),
        (
            *PACKAGE_CELL,
            _YEAR,
            Column("loss_costs", "number", "At present level, with the current implicit factor.", amount=True),
            Column("losses", "number", "Developed and trended, with expense.", amount=True),
            Column(
                "occurrences",
                "number",
                "Needed by the method `bailey`.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
            ),
        ),
        forms=("yearly",),
    ),
    Table(
        "class_groups",
        PACKAGE,
        "Labels for class groups.",
        ("coverage", "class_group"),
        (_PACKAGE_COVERAGE, Column("class_group", "text", "Your code for the class group."), _LABEL),
        optional=True,
    ),
    Table(
        "given_relativities",
        PACKAGE,
        "Relativities that replace the fitted ones.",
        ("coverage", "variable", "level"),
        (
            _PACKAGE_COVERAGE,
            Column("variable", "text", "The rating variable.", allowed=RATING_VARIABLES),
            Column("level", "text", "One of its levels.", reserved=("multiline",)),
            Column("formula_relativity", "number", "The relativity before credibility.", range=Range(0, 999)),
        ),
        optional=True,
    ),
    *RECORD_TABLES,
)


def raw_columns() -> dict[str, dict[str, Column]]:
    """The columns of each table in schema `raw`. A table that both kinds have holds the columns of both."""
    shapes: dict[str, dict[str, Column]] = {}
    for table in TABLES:
        for column in table.columns:
            shapes.setdefault(table.name, {}).setdefault(column.name, column)
    return shapes
