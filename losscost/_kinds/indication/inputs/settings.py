"""The keys of a rate indication's `review.toml`."""

from dataclasses import replace

from losscost._intake.declarations import keys
from losscost._intake.declarations.keys import Key
from losscost._intake.declarations.tables import Range

from ..codes import LOSS_RATIO, MINIMUM_BIAS_METHODS, PURE_PREMIUM

_TERM = Range(1, 120)

KEYS = (
    *keys.TITLES,
    keys.EVALUATION_DATE,
    replace(keys.EFFECTIVE_DATE, help="When the new rates start."),
    Key("policy_term_months", "months", "How long a policy runs.", "12", range=_TERM, example="12"),
    Key("rates_in_effect_months", "months", "How long the new rates will be used.", "12", range=_TERM, example="12"),
    Key(
        "indication_method",
        "choice",
        "Whether losses are held against premium or against exposure.",
        LOSS_RATIO,
        (LOSS_RATIO, PURE_PREMIUM),
    ),
    Key(
        "year_basis",
        "choice",
        "What a year gathers. Report years of claims-made cover count as accident years.",
        "accident",
        ("accident", "policy"),
    ),
    replace(keys.YEAR_END_MONTH, default="12"),
    Key(
        "trend_pivot_date",
        "date",
        "Where past trend gives way to projected trend.",
        "the middle of the coverage's latest complete year",
        example="2025-07-01",
    ),
    replace(
        keys.PRIOR_EFFECTIVE_DATE,
        help="When the present rates started.",
        default="the coverage's last rate change, else 12 months before the new rates",
        example="2026-01-01",
    ),
    Key("minimum_bias_method", "choice", "How relativities are fitted.", MINIMUM_BIAS_METHODS[0], MINIMUM_BIAS_METHODS),
    *(replace(key, help=key.help.replace("loss costs", "rates")) for key in keys.ROLLING_CALENDAR),
    replace(
        keys.ROUNDING, help="It has no effect: nothing is rounded.", default="none", needed_with=(), is_ignored=True
    ),
    *keys.NOTATION,
)
