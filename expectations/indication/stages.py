"""What must hold at each stage, whatever the data."""

from ..rules import Check, between, control_total, credibility, filled, positive, zero
from .scope import INDICATION


def _adds_to_one(table: str, says: str, column: str, keys: str) -> Check:
    query = f"select {keys}, sum({column}) - 1 as excess from {table} group by all"
    # Selected weights may be off by as much as intake lets through.
    return Check(table, [zero(says, "excess", 2e-9)], query, INDICATION)


_RATE_LEVEL = [
    _adds_to_one(
        "rate_level_shares", "Each year's shares at the rate levels add to 1.", "share", "coverage, year_ending"
    ),
    control_total(
        "int_rate_premiums_levelled",
        "Every complete year keeps its earned premium.",
        "coverage",
        "select coverage, earned_premium as amount from int_rate_years_completed",
        "select coverage, earned_premium as amount from int_rate_premiums_levelled",
        applies=INDICATION,
    ),
]
_DEVELOPMENT = [
    Check(
        "rate_development_factors",
        [positive("A factor to ultimate is above 0.", "factor_to_ultimate")],
        applies=INDICATION,
    ),
]
_TREND = [
    Check(
        "rate_loss_trend_factors",
        [positive("A loss trend factor is above 0.", "loss_trend_factor")],
        applies=INDICATION,
    ),
]
_EXPERIENCE = [
    _adds_to_one("rate_ultimate_weights", "The methods' weights add to 1.", "weight", "coverage, part, year_ending"),
    _adds_to_one("rate_experience", "The years' weights add to 1.", "weight", "coverage"),
    Check(
        "rate_projected_losses",
        [filled("Every year used has projected losses.", "projected_losses")],
        applies=INDICATION,
    ),
]
_INDICATIONS = [
    control_total(
        "rate_indications",
        "Every coverage that is not passed over has an indication.",
        "coverage",
        "select coverage, 1 as amount from rate_coverages where has_indication",
        "select coverage, 1 as amount from rate_indications",
        applies=INDICATION,
    ),
    Check(
        "rate_indications",
        [
            credibility(),
            between("The loss cost multiplier is not below 0.", "loss_cost_multiplier", 0, None, nullable=True),
        ],
        applies=INDICATION,
    ),
    Check(
        "rate_indications",
        [zero("The indicated rate pays for losses, provisions, expenses and profit.", "shortfall")],
        """
        select coverage, (rate - weighted_losses - provisions - fixed_expense
            - rate * (variable_expense_ratio + profit_provision)) / greatest(abs(rate), 1) as shortfall
        from (
            select *, if(indication_method = 'loss_ratio', 1 + indicated_change, indicated_average_rate) as rate
            from rate_indications
        )
        """,
        INDICATION,
    ),
    Check(
        "rate_coverages",
        [filled("A coverage that is passed over has a reason.", "why_not")],
        "select coverage, why_not from rate_coverages where not has_indication",
        INDICATION,
    ),
]

SUITES = {
    "rate_level": _RATE_LEVEL,
    "development": _DEVELOPMENT,
    "trend": _TREND,
    "experience": _EXPERIENCE,
    "indications": _INDICATIONS,
}
