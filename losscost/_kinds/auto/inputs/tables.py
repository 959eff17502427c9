"""The tables of an auto review, but for its records."""

from losscost._intake.declarations.tables import FACTOR, NOT_NEGATIVE, RECORDS, YEAR_ENDING, Column, Range, Table
from losscost._intake.levels import PLAN, PLAN_COLUMNS

from ..codes import DERIVED_LINES, MANUAL_COVERAGES, PARTS, REVIEWED_COVERAGES, REVIEWED_LINES, VEHICLE_LINES

_LINE = Column("line", "text", "The line reviewed.", allowed=REVIEWED_LINES)
_MANUAL_LINE = Column("line", "text", "A line of the manual.", allowed=REVIEWED_LINES + DERIVED_LINES)
_COVERAGE = Column("coverage", "text", "The coverage reviewed.", allowed=REVIEWED_COVERAGES)
_PART = Column("coverage", "text", "The loss part.", allowed=PARTS)
_SCOPE = Column("scope", "text", "The state's own data, or the wider benchmark.", allowed=("state", "multistate"))
_AGE = Column(
    "age_months", "integer", "Months from the accident year's first day to the valuation.", range=Range(1, 1200)
)
_TERRITORY = Column("territory", "text", "Your territory code; `all` means statewide.", reserved=("all",))
_LEVELS = ("all", "direct_primary", "legal_liability")

TABLES = (
    Table(
        "statewide_experience",
        "What the present loss costs would have collected in each accident year. It sets which pairs are reviewed.",
        ("line", "coverage", "year_ending"),
        (
            _LINE,
            _COVERAGE,
            YEAR_ENDING,
            Column(
                "aggregate_loss_costs", "number", "At present level and the basic limit, before OCN trend.", amount=True
            ),
            Column("claims", "number", "Number of claims.", range=NOT_NEGATIVE, amount=True, is_money=False),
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
        "Losses of each accident year, valued at the evaluation date.",
        ("line", "coverage", "year_ending"),
        (
            _LINE,
            _PART,
            YEAR_ENDING,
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
        "Each accident year's cumulative losses at ages 12 months apart.",
        ("line", "coverage", "scope", "year_ending", "age_months"),
        (
            _LINE,
            _PART,
            _SCOPE,
            YEAR_ENDING,
            _AGE,
            Column("losses", "number", "Cumulative losses at that age.", amount=True),
        ),
        optional_with_records=True,
        across=("age_months", "losses"),
    ),
    Table(
        "link_ratio_exclusions",
        "Link ratios to leave out of the averages.",
        ("line", "coverage", "scope", "year_ending", "age_months"),
        (_LINE, _PART, _SCOPE, YEAR_ENDING, _AGE, Column("reason", "text", "Why it is left out.")),
        optional=True,
    ),
    Table(
        "trend_points",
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
                is_money=False,
            ),
            Column(
                "underlying_loss_cost",
                "number",
                "Present loss costs per car year, latest year.",
                optional=True,
                range=NOT_NEGATIVE,
                needs_header=True,
                is_money=True,
            ),
            Column(
                "experience_loss_cost",
                "number",
                "Projected losses per car year.",
                optional=True,
                needs_header=True,
                is_money=True,
            ),
            Column(
                "claims",
                "number",
                "Claims behind `experience_loss_cost`.",
                optional=True,
                range=NOT_NEGATIVE,
                amount=True,
                needs_header=True,
                is_money=False,
            ),
        ),
        forms=("sums",),
        optional=True,
    ),
    Table(
        "present_loss_costs",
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
        "Factors that derive medical payments and the garagekeepers pages.",
        ("line", "coverage", "variable", "level"),
        (
            _MANUAL_LINE,
            Column("coverage", "text", "The coverage derived.", allowed=("medical_payments", "otc", "collision")),
            Column("variable", "text", "What it varies by.", allowed=("territory", "limit", "basis", "deductible")),
            Column("level", "text", "The territory, limit, basis or deductible.", reserved=_LEVELS),
            Column("relativity", "number", "The factor.", range=FACTOR),
        ),
        optional=True,
    ),
    Table(
        PLAN,
        "The manual's factors, by which each exposure is re-rated. The most specific row for its level applies.",
        ("line", "coverage", "variable", "level"),
        (
            Column("line", "text", "Empty for every line.", optional=True, allowed=VEHICLE_LINES),
            Column("coverage", "text", "Empty for every coverage.", optional=True, allowed=REVIEWED_COVERAGES),
            *PLAN_COLUMNS,
        ),
        forms=(RECORDS,),
        optional=True,
    ),
    Table(
        "storm_history",
        "Other than collision losses of the years before the records, for the normal amount of storms.",
        ("line", "year_ending", "territory"),
        (
            _LINE,
            YEAR_ENDING,
            Column("territory", "text", "Empty for a year that is not split.", optional=True, reserved=("all",)),
            Column("losses", "number", "Paid, storms included.", amount=True),
            Column("wind_water_losses", "number", "The part of `losses` due to storms.", amount=True),
        ),
        forms=(RECORDS,),
        optional=True,
    ),
)
