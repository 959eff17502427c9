"""The tables of a rate indication."""

from losscost._intake.declarations.records import DAYS_COVERED, TRANSACTION, WRITTEN, claims, extract
from losscost._intake.declarations.tables import (
    CHANGE,
    FACTOR,
    NOT_NEGATIVE,
    SUMS,
    USUAL_CHANGE,
    Column,
    Range,
    StandIn,
    Table,
)
from losscost._intake.levels import PLAN, PLAN_COLUMNS

from ..codes import ALL, BASES, SCOPES

_COVERAGE = Column("coverage", "text", "Whatever has its own premium and gets its own indication.", True, ALL)
_PART = Column("part", "text", "A share of its losses that is developed and trended on its own.", True, ALL)
ANY_COVERAGE = Column("coverage", "text", "Empty for every coverage.", optional=True)
ANY_PART = Column("part", "text", "Empty for every part.", optional=True)
_YEAR = Column("year_ending", "date", "The year's last day.", takes_years=True)
_CELL = (
    _COVERAGE,
    _PART,
    Column("basis", "text", "Reported is paid plus case reserves.", True, BASES[0], BASES),
    Column("scope", "text", "Your own losses, or others' to compare and blend with.", True, SCOPES[0], SCOPES),
    _YEAR,
    Column("age_months", "integer", "Months from the year's first day to the valuation.", range=Range(1, 1200)),
)
_CLAIMS = Column(
    "claims", "number", "The count behind credibility.", True, range=NOT_NEGATIVE, amount=True, is_money=False
)
_CELL_KEY = tuple(column.name for column in _CELL)


def _amount(name: str, help: str, optional: bool = True) -> Column:
    return Column(name, "number", help, optional, amount=True)


def _exposure(help: str) -> Column:
    return Column("earned_exposure", "number", help, True, amount=True, is_money=False)


def _adjustment(name: str, help: str) -> Column:
    return Column(name, "number", help, True, 1, range=FACTOR, usual=Range(0.3, 5))


TABLES = (
    Table(
        "experience",
        "Each year's premium, exposure and claim count. Only records or a class plan alone can do without it.",
        ("coverage", "year_ending"),
        (
            _COVERAGE,
            _YEAR,
            _amount("earned_premium", "As earned, at the rates of the time."),
            _exposure("In any unit, such as car years."),
            _CLAIMS,
            _amount("on_level_premium", "At present rates, if you have re-rated it. It replaces the parallelogram."),
            _adjustment("premium_adjustment", "A factor for whatever else brings premium to the future's level."),
            Column("months", "integer", "Under 12 for a part year.", True, 12, range=Range(1, 12)),
        ),
        optional=True,
    ),
    Table(
        "triangles",
        "Each year's cumulative losses, at ages that are any regular step apart.",
        _CELL_KEY,
        (*_CELL, _amount("losses", "Cumulative losses at that age.", optional=False)),
        optional=True,
        across=("age_months", "losses"),
        own_stand_ins=(
            StandIn(
                ("basis", "losses"),
                (
                    *(_amount(f"{each}_losses", f"Cumulative {each} losses.") for each in BASES),
                    _amount("case_reserves", "Beside paid_losses, in place of reported_losses."),
                ),
            ),
        ),
    ),
    Table(
        "losses",
        "Each year's losses at the evaluation date. They come before the triangle's.",
        ("coverage", "part", "year_ending"),
        (
            _COVERAGE,
            _PART,
            _YEAR,
            _amount("reported_losses", "Paid losses plus case reserves."),
            _amount("paid_losses", "Payments to date."),
            _amount("expected_losses", "The year's expected ultimate losses, at its own level."),
            _adjustment("loss_adjustment", "A factor for whatever else brings losses to the future's level."),
        ),
        optional=True,
    ),
    Table(
        "link_ratio_exclusions",
        "Link ratios to leave out of the averages.",
        _CELL_KEY,
        (*_CELL, Column("reason", "text", "Why it is left out.")),
        optional=True,
    ),
    Table(
        "rate_changes",
        "Past changes in the rate level. A header with no rows says that there were none.",
        ("coverage", "effective_date", "applies_to"),
        (
            ANY_COVERAGE,
            Column("effective_date", "date", "The first day of the changed rates."),
            Column("change", "number", "The change: 0.05 is +5%.", range=CHANGE, usual=USUAL_CHANGE),
            Column(
                "applies_to",
                "text",
                "Policies written from that day, or all cover given from it.",
                True,
                "renewals",
                ("renewals", "all_policies"),
            ),
        ),
        optional=True,
        may_be_empty=True,
    ),
    Table(
        "trend_points",
        "The series to which trends are fitted.",
        ("coverage", "measure", "period_ending"),
        (
            ANY_COVERAGE,
            Column("measure", "text", "Any name for the series, such as severity."),
            Column("period_ending", "date", "The period's last day.", takes_years=True),
            Column("value", "number", "The point."),
        ),
        optional=True,
    ),
    Table(
        "loss_loads",
        "The history of whatever is loaded onto losses, such as unallocated expense or catastrophes.",
        ("coverage", "part", "load", "year_ending"),
        (
            ANY_COVERAGE,
            ANY_PART,
            Column("load", "text", "Any name for the load."),
            _YEAR,
            _amount("amount", "What the load puts back.", optional=False),
            _amount("losses", "The losses that it is a share of, without the amount.", optional=False),
        ),
        optional=True,
    ),
    Table(
        "expenses",
        "The history of underwriting expenses.",
        ("coverage", "category", "year_ending"),
        (
            ANY_COVERAGE,
            Column("category", "text", "Any name for the expense, such as commission."),
            _YEAR,
            _amount("amount", "The expense.", optional=False),
            _amount("premium", "The premium that it is a share of, written or earned.", optional=False),
        ),
        optional=True,
    ),
)

CLASS_TABLES = (
    Table(
        PLAN,
        "The rating plan now in force.",
        ("coverage", "variable", "level"),
        (_COVERAGE, *PLAN_COLUMNS),
        optional=True,
    ),
    Table(
        "class_experience",
        "Experience by class, over the years that you want. `rating_factors` needs it.",
        (),
        (
            _COVERAGE,
            _amount("losses", "Developed and trended, and capped if you like.", optional=False),
            _amount("on_level_premium", "Re-rated at the present factors. It is the row's weight."),
            _exposure("Without premium, the weight is this times the present factors."),
            _CLAIMS,
        ),
        optional=True,
        forms=(SUMS,),
        takes_levels=True,
    ),
    Table(
        "policies",
        "The policies in force.",
        (),
        (
            _COVERAGE,
            Column("policy_id", "text", "The policy, which may have several rows.", never_total=True),
            _amount("premium", "For a year, at present rates.", optional=False),
        ),
        optional=True,
        forms=(SUMS,),
        takes_levels=True,
    ),
)

EXTRACTS = (
    extract(
        "premiums",
        "Written premium.",
        _COVERAGE,
        Column("policy_id", "text", "Needed for each policy's change, and to match its claims.", optional=True),
        *DAYS_COVERED,
        *WRITTEN,
        Column(
            "units",
            "number",
            "Units of exposure covered: 0 for a change of premium alone, negative for a cancellation. Else 1.",
            optional=True,
            range=Range(-9e9, 9e9),
            amount=True,
            is_money=False,
        ),
        takes_levels=True,
    ),
    *claims(
        _COVERAGE,
        _PART,
        Column("policy_id", "text", "The policy, whose levels the claim takes unless it has its own.", optional=True),
        *TRANSACTION,
        Column("is_catastrophe", "flag", "Yes for a claim that comes back as a load. Else no.", optional=True),
        takes_levels=True,
    ),
)
