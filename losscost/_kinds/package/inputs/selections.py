"""The selections of a package review."""

from dataclasses import replace

from losscost._intake.declarations.selections import (
    CAP,
    DOLLARS,
    LAE,
    LOAD,
    LOSS_TREND_MONTHS,
    MODIFIER,
    MONTHS,
    RATE_CHANGE,
    RELATIVITY,
    SWITCH,
    TREND,
    WHOLE_REVIEW,
    YEARS,
    Scope,
    Selection,
    Unit,
    development,
    for_records,
    needed,
    selections_table,
)
from losscost._intake.declarations.tables import POSITIVE, RECORDS, Column, Range

COVERAGE = Scope("coverage")
LIABILITY_SIDE = Scope("liability coverage")
PROPERTY_SIDE = Scope("property coverage")
TYPE_OF_POLICY = Scope("coverage; key: type of policy")
POLICY_GROUP = Scope("coverage; key: policy group")
VARIABLE = Scope("`least_squares` or `one_way` coverage; key: variable")
BAILEY_VARIABLE = Scope("`bailey` coverage; key: variable")

SELECTIONS_TABLE = selections_table(
    Column("line", "text", "Not used by a package review.", optional=True),
    Column("coverage", "text", "The coverage it is for; empty for all.", optional=True),
    Column("key", "text", "The variable, policy group or type of policy it is for.", optional=True),
)
LOOK_UP_WORDS = """\
A row with `coverage` and `key` comes first, then one with the coverage only, and neither. A key needs a coverage. A
*variable* is `type_of_policy`, `class_group` or `territory`. P is the loss costs of the experience period."""

_LIMIT = replace(RELATIVITY, is_rule=True)
_BY_YEAR = (RECORDS, "yearly")

SELECTIONS = (
    needed(
        "ipmf_minimum",
        Unit("factor", Range(0, 10), is_rule=True),
        TYPE_OF_POLICY,
        "The lowest implicit factor.",
        at_most="ipmf_maximum",
    ),
    needed("ipmf_maximum", _LIMIT, TYPE_OF_POLICY, "The highest implicit factor."),
    needed("pmf_maximum", _LIMIT, WHOLE_REVIEW, "The highest package factor."),
    Selection("credibility_constant", DOLLARS, VARIABLE, "K in P / (P + K), for a level."),
    Selection("full_credibility_occurrences", Unit("occurrences", POSITIVE), BAILEY_VARIABLE, "For full credibility."),
    Selection("cell_credibility_constant", DOLLARS, POLICY_GROUP, "K for a cell's own ratio.", "no weighting"),
    Selection("estimate_cell_credibility", SWITCH, POLICY_GROUP, "Estimate that K.", "0", forms=_BY_YEAR),
    Selection("experience_years", YEARS, COVERAGE, "The years used.", "records: 5; yearly: all", forms=_BY_YEAR),
    Selection("differential", MODIFIER, TYPE_OF_POLICY, "Multiplies the indication.", "1"),
    Selection("selected_ipmf", MODIFIER, TYPE_OF_POLICY, "Replaces the implicit factor.", "the indicated one"),
    Selection("statewide_change", RATE_CHANGE, COVERAGE, "The line's own change, behind the monoline changes.", "0"),
    Selection("division_two_pmf", MODIFIER, WHOLE_REVIEW, "Shown on the manual page.", "empty"),
    Selection("other_divisions_pmf", MODIFIER, WHOLE_REVIEW, "Shown on the manual page.", "empty"),
    *for_records(
        Selection("exposure_trend", TREND, COVERAGE, "The trend in amounts insured.", "0"),
        Selection("basic_limit", CAP, LIABILITY_SIDE, "Caps an occurrence; the excess is dropped.", "no cap"),
        Selection("large_loss_cap", CAP, PROPERTY_SIDE, "Caps an occurrence; the excess is a load.", "no cap"),
        needed("lae_factor", LOAD, COVERAGE, LAE),
        needed("loss_trend", TREND, COVERAGE, "The trend in losses."),
        needed("loss_trend_months_past_effective", MONTHS, COVERAGE, LOSS_TREND_MONTHS),
        *development(COVERAGE),
    ),
)
