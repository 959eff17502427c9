"""The selections of a rate indication."""

from dataclasses import replace

from losscost._intake.declarations.selections import (
    CAP,
    CHANGE_LIMIT,
    DOLLARS,
    MODIFIER,
    RATE_CHANGE,
    SHARE,
    SWITCH,
    YEARS,
    Scope,
    Selection,
    Unit,
    for_records,
    selections_table,
)
from losscost._intake.declarations.tables import FACTOR, POSITIVE, Column, Range

from .tables import ANY_COVERAGE, ANY_PART

SELECTIONS_TABLE = replace(
    selections_table(
        ANY_COVERAGE,
        ANY_PART,
        Column("key", "text", "A basis, method, year, load, category, provision or variable, as it needs.", True),
        Column("line", "text", "Leave it empty: here a line is a coverage.", optional=True),
    ),
    help="The actuary's judgments. Only a class plan alone can do without them.",
    optional=True,
    may_be_empty=True,
)
LOOK_UP_WORDS = (
    "A selection is looked for in four scopes in turn: the coverage and part, the coverage, the part, and neither. "
    "Within a scope, a row with the wanted key comes before one with none. Weights come all from one scope."
)

COVERAGE = Scope("coverage")
PART = Scope("coverage, part")
TRIANGLE = Scope("coverage, part; key: the basis")
LOSSES = Scope("coverage, part; key: the basis of the losses")
METHOD = Scope("coverage, part; key: the method, needed")
YEAR = Scope("coverage, part; key: the year's number, needed")
LOAD = Scope("coverage, part; key: the load, needed")
LOAD_HISTORY = Scope("coverage, part; key: the load")
EXPENSE = Scope("coverage; key: the category, needed")
CATEGORY = Scope("coverage; key: the category")
EXPENSE_HISTORY = Scope("coverage; key: a category of `expenses`")
PROVISION = Scope("coverage; key: any name, needed")
CHANGED = Scope("coverage, with experience or a plan")
PLANNED = Scope("coverage that has a plan")
VARIABLE = Scope("coverage; key: the variable")
LEVEL = Scope("coverage; key: `variable=level`, needed")

BY_PART = (PART, TRIANGLE, LOSSES, METHOD, YEAR, LOAD, LOAD_HISTORY)
# What the key must be, in words.
NEEDS_KEY = {
    METHOD: "a method, such as reported_chain_ladder",
    YEAR: "the number of a year, such as 2024",
    LOAD: "the name of the load, such as unallocated_expense",
    EXPENSE: "the name of the expense, such as commission",
    PROVISION: "the name of the provision, such as reinsurance",
    LEVEL: "a variable and its level, such as territory=01",
}

# The sensitivities take a point off a trend, and it must stay above -100%.
_TREND = Unit("change a year", Range(-0.9, 0.99), usual=Range(-0.3, 0.3), is_fraction=True)
_FACTOR = Unit("factor", FACTOR)
_TAIL = Unit("factor", FACTOR, usual=Range(0.8, 3))
_LOSS_RATIO = Unit("ratio to premium", Range(0, 10), usual=Range(0, 2), is_fraction=True)
_LOAD = Unit("ratio to losses", Range(-1, 10, above=True), usual=Range(-0.5, 0.99), is_fraction=True)
_EXPENSE = Unit("ratio to premium", Range(-1, 1), usual=Range(0, 0.6), is_fraction=True)
_PROFIT = Unit("ratio to premium", Range(-1, 1), usual=Range(-0.2, 0.3), is_fraction=True)
# A variable's changes average 0, so limits that leave out 0 could never be met.
_FALL = Unit("change, as the levels' changes average 0", Range(-1, 0), is_fraction=True)
_RISE = replace(_FALL, range=Range(0, 10), usual=Range(0, 1))
_ANY = Range(-1e15, 1e15)
_PAST = "the past one"

SELECTIONS = (
    Selection("experience_years", YEARS, COVERAGE, "How many of the latest complete years are used.", "5"),
    Selection(
        "year_weight_N",
        SHARE,
        COVERAGE,
        "The years' weights, latest first.",
        "shares of the base",
        last=100,
        is_of_one_scope=True,
    ),
    Selection("premium_trend", _TREND, COVERAGE, "The trend in average premium, up to the pivot.", "0"),
    Selection("projected_premium_trend", _TREND, COVERAGE, "The premium trend after the pivot.", _PAST),
    Selection(
        "current_average_premium",
        CAP,
        COVERAGE,
        "Premium per exposure at the pivot and at present rates. It replaces the past premium trend.",
        "none",
    ),
    Selection("link_ratio_years", YEARS, TRIANGLE, "How many of the latest link ratios are averaged.", "5"),
    Selection(
        "link_ratios_trimmed",
        Unit("ratios", Range(0, 1000), True),
        TRIANGLE,
        "How many link ratios go from each end.",
        "0",
    ),
    Selection("link_ratios_volume_weighted", SWITCH, TRIANGLE, "1 weights link ratios by losses, and 0 equally.", "1"),
    Selection("development_credibility", SHARE, TRIANGLE, "The company average's weight against the benchmark.", "1"),
    Selection("development_credibility_AGE", SHARE, TRIANGLE, "The same, at AGE.", "`development_credibility`"),
    Selection("selected_factor_AGE", _FACTOR, TRIANGLE, "Replaces the factor from AGE to the next.", "the average"),
    Selection("tail_factor", _TAIL, TRIANGLE, "Development past the triangle's oldest age.", "1"),
    Selection("tail_fit_from_age", Unit("months", Range(0, 1200)), TRIANGLE, "The tail fits start at this age.", "0"),
    Selection("factor_to_ultimate_AGE", _FACTOR, LOSSES, "The factor of a year whose age is AGE.", "the triangle's"),
    Selection(
        "loss_trend",
        _TREND,
        PART,
        "The trend in losses per exposure, up to the pivot.",
        "needed, or the pair",
        stands_for=("frequency_trend", "severity_trend"),
        strands=("projected_frequency_trend", "projected_severity_trend"),
    ),
    Selection("frequency_trend", _TREND, PART, "With `severity_trend`, it stands in for `loss_trend`.", "0"),
    Selection("severity_trend", _TREND, PART, "With `frequency_trend`, it stands in for `loss_trend`.", "0"),
    Selection(
        "projected_loss_trend",
        _TREND,
        PART,
        "The loss trend after the pivot.",
        _PAST,
        stands_for=("projected_frequency_trend", "projected_severity_trend"),
    ),
    Selection("projected_frequency_trend", _TREND, PART, "The frequency trend after the pivot.", _PAST),
    Selection("projected_severity_trend", _TREND, PART, "The severity trend after the pivot.", _PAST),
    Selection("expected_loss_ratio", _LOSS_RATIO, PART, "At the future's level, before loads.", "none"),
    Selection("expected_pure_premium", DOLLARS, PART, "The same, under the pure premium method.", "none"),
    Selection(
        "ultimate_weight",
        SHARE,
        METHOD,
        "A method's weight in the ultimate losses.",
        "all on the reported chain ladder",
        is_of_one_scope=True,
    ),
    Selection(
        "ultimate_weight_AGE",
        SHARE,
        METHOD,
        "The same, for a year whose age is AGE.",
        "`ultimate_weight`",
        is_of_one_scope=True,
    ),
    Selection(
        "selected_ultimate", Unit("dollars", _ANY), YEAR, "Replaces a year's ultimate losses.", "the weighted sum"
    ),
    Selection("loss_load", _LOAD, LOAD, "A load: 0.08 adds 8% to losses.", "its history's ratio"),
    Selection("load_years", YEARS, LOAD_HISTORY, "How many of a load's latest years are averaged.", "all"),
    Selection("expense_ratio", _EXPENSE, EXPENSE, "An underwriting expense. One is needed.", "its history's ratio"),
    Selection("expense_years", YEARS, EXPENSE_HISTORY, "How many of an expense's latest years are averaged.", "3"),
    Selection("fixed_share", SHARE, CATEGORY, "The share of an expense that does not vary with premium.", "0"),
    Selection("fixed_expense_per_exposure", DOLLARS, COVERAGE, "Replaces the fixed expense ratios.", "none"),
    Selection("profit_provision", _PROFIT, COVERAGE, "The provision for profit and contingencies."),
    Selection(
        "provision",
        Unit("ratio to premium, or dollars per exposure", _ANY),
        PROVISION,
        "A cost that is added to losses, such as modelled catastrophes. Its unit is that of the method.",
        "none",
    ),
    Selection("credibility", SHARE, COVERAGE, "The weight of the coverage's own experience.", "the square root rule"),
    Selection("full_credibility_claims", Unit("claims", POSITIVE), COVERAGE, "Claims for full credibility.", "1082"),
    Selection("complement_loss_ratio", _LOSS_RATIO, COVERAGE, "What takes the rest of the weight.", "from the change"),
    Selection(
        "complement_pure_premium", DOLLARS, COVERAGE, "The same, under the pure premium method.", "from the change"
    ),
    Selection("complement_change", RATE_CHANGE, COVERAGE, "The complement, as a change.", "present rates, trended"),
    Selection("prior_indicated_change", RATE_CHANGE, COVERAGE, "What the last review indicated.", "0"),
    Selection("prior_selected_change", RATE_CHANGE, COVERAGE, "What was then taken.", "0"),
    Selection(
        "selected_change", RATE_CHANGE, CHANGED, "The change to file.", "the indicated change; 0 with no experience"
    ),
    Selection("loss_cost_modification", MODIFIER, COVERAGE, "Your losses over the bureau's loss costs.", "1"),
    Selection("average_loss_cost", DOLLARS, COVERAGE, "A policy's loss cost, for the expense constant.", "none"),
    *for_records(Selection("large_loss_cap", CAP, COVERAGE, "The cap on an occurrence's indemnity.", "none")),
    Selection("hold_factors", SWITCH, VARIABLE, "1 keeps the variable's factors, and leaves it out of the fit.", "0"),
    Selection(
        "class_credibility_claims", Unit("claims", POSITIVE), VARIABLE, "A level's claims for full credibility.", "1082"
    ),
    Selection(
        "class_credibility_exposure",
        Unit("exposures", POSITIVE),
        VARIABLE,
        "A level's exposure for full credibility. It comes before the claims.",
        "needed if there are no claim counts",
    ),
    Selection("relativity_change_minimum", _FALL, VARIABLE, "How far a level may fall against the average.", "none"),
    Selection("relativity_change_maximum", _RISE, VARIABLE, "How far a level may rise against the average.", "none"),
    Selection(
        "relativity_decimals", Unit("decimals", Range(0, 9), True), VARIABLE, "Rounds the proposed factors.", "none"
    ),
    Selection("selected_relativity", _FACTOR, LEVEL, "Replaces a level's proposed factor.", "the one worked out"),
    Selection(
        "policy_change_minimum",
        CHANGE_LIMIT,
        PLANNED,
        "The lowest change that a policy may get.",
        "none",
        at_most="policy_change_maximum",
    ),
    Selection("policy_change_maximum", CHANGE_LIMIT, PLANNED, "The highest change that a policy may get.", "none"),
)
