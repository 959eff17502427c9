"""Every selection, declared once."""

import re
from dataclasses import dataclass, replace

from .codes import (
    DERIVED_LINES,
    MANUAL_COVERAGES,
    PARTS,
    REVIEWED_COVERAGES,
    REVIEWED_LINES,
    VEHICLE_LINES,
)
from .declaration import (
    AUTO,
    CHANGE,
    FACTOR,
    MODIFICATION_FACTOR,
    NOT_NEGATIVE,
    PACKAGE,
    POSITIVE,
    Form,
    Range,
    spelling,
)
from .findings import nearest


@dataclass(frozen=True)
class Scope:
    """What a step looks a selection up by. For auto, `lines` and `coverages` are all the codes that it can ask for."""

    words: str
    lines: tuple[str, ...] = ()
    coverages: tuple[str, ...] = ()


_EVERY_LINE = REVIEWED_LINES + DERIVED_LINES
PAIR = Scope("line, coverage", REVIEWED_LINES, REVIEWED_COVERAGES)
LIABILITY = Scope("line; `liability`", REVIEWED_LINES, ("liability",))
VEHICLES = Scope("line (not garages), coverage", VEHICLE_LINES, REVIEWED_COVERAGES)
OTC = Scope("line (not garages); `otc`", VEHICLE_LINES, ("otc",))
PART = Scope("line, part", REVIEWED_LINES, PARTS)
TRIANGLE = Scope("a triangle's line and part", REVIEWED_LINES, PARTS)
LIABILITY_PART = Scope("line, liability part", REVIEWED_LINES, PARTS[:2])
PHYSICAL_DAMAGE = Scope("line; `otc`, `collision`", REVIEWED_LINES, PARTS[2:])
SERIES = Scope("a series' line and coverage", (*REVIEWED_LINES, "all"), (*PARTS, "physical_damage"))
MANUAL = Scope("any line; coverage, `medical_payments`", _EVERY_LINE, (*REVIEWED_COVERAGES, "medical_payments"))
MANUAL_OTC = Scope("any line; `otc`", _EVERY_LINE, ("otc",))
MANUAL_FORM = Scope("any line, the manual's coverage", _EVERY_LINE, MANUAL_COVERAGES)
PUBLIC_AUTO = Scope("the derived line, coverage", _EVERY_LINE[1:], REVIEWED_COVERAGES)
GARAGEKEEPERS = Scope("`garagekeepers`; `otc`", ("garagekeepers",), ("otc",))
HIRED_AUTOS = Scope("`hired_autos`; `liability`", ("hired_autos",), ("liability",))

WHOLE_REVIEW = Scope("the whole review")
COVERAGE = Scope("coverage")
LIABILITY_SIDE = Scope("liability coverage")
PROPERTY_SIDE = Scope("property coverage")
TYPE_OF_POLICY = Scope("coverage; key: type of policy")
POLICY_GROUP = Scope("coverage; key: policy group")
VARIABLE = Scope("`least_squares` or `one_way` coverage; key: variable")
BAILEY_VARIABLE = Scope("`bailey` coverage; key: variable")


@dataclass(frozen=True)
class Unit:
    """A value outside `usual` is likely a slip, and gets a warning."""

    words: str
    range: Range
    whole: bool = False
    usual: Range | None = None
    is_fraction: bool = False


_TREND = Unit("change a year", Range(-1, 0.99, above=True), usual=Range(-0.3, 0.3), is_fraction=True)
_CHANGE = Unit("change", replace(CHANGE, most=3), usual=CHANGE, is_fraction=True)
_CHANGE_LIMIT = Unit("change", Range(-1, 10), usual=Range(-1, 1), is_fraction=True)
_SHARE = Unit("fraction", Range(0, 1), is_fraction=True)
STEP = Unit("fraction that divides 1", Range(0, 1), is_fraction=True)
_FACTOR = Unit("factor", Range(0, 100, above=True), usual=Range(0, 20, above=True))
_LOAD = Unit("factor", Range(0, 10, above=True), usual=Range(0.8, 3))
_MODIFIER = Unit("factor", MODIFICATION_FACTOR)
_SWITCH = Unit("1 for yes, 0 for no", Range(0, 1), whole=True)
_YEARS = Unit("years", Range(1, 1000), whole=True)
_MONTHS = Unit("months", Range(0, 120))
_CLAIMS = Unit("claims", NOT_NEGATIVE)
_DOLLARS = Unit("dollars", NOT_NEGATIVE)
_CAP = Unit("dollars", POSITIVE)
_POINTS = Unit("points", Range(0, 1000), whole=True)


@dataclass(frozen=True)
class Selection:
    """A name that ends in _N or _AGE stands for a family, whose number runs up to `last`.

    `default` says what happens without it; with none, a step that needs it stops. With `is_always_needed`, that is
    known before the run.
    """

    name: str
    unit: Unit
    scope: Scope
    help: str
    default: str = ""
    is_always_needed: bool = False
    forms: tuple[Form, ...] = ("sums", "yearly", "records")
    last: int = 1200

    @property
    def stem(self) -> str:
        return re.sub(r"_(N|AGE)$", "", self.name)


def _needed(name: str, unit: Unit, scope: Scope, help: str) -> Selection:
    return Selection(name, unit, scope, help, is_always_needed=True)


def _for_records(*selections: Selection) -> tuple[Selection, ...]:
    return tuple(replace(selection, forms=("records",)) for selection in selections)


def _development(scope: Scope) -> tuple[Selection, ...]:
    return (
        Selection("link_ratio_years", _YEARS, scope, "How many of the latest link ratios are averaged."),
        Selection(
            "link_ratios_trimmed", Unit("ratios", Range(0, 1000), True), scope, "How many are dropped from each end."
        ),
        Selection("link_ratios_volume_weighted", _SWITCH, scope, "Weight the average by losses.", "0"),
        _needed("ultimate_age_months", Unit("months", Range(0, 1200)), scope, "The age at which development ends."),
        _needed("tail_factor", _LOAD, scope, "Development past that age."),
        Selection("selected_factor_AGE", Unit("factor", FACTOR), scope, "Replaces the factor at AGE.", "the average"),
    )


_LOSS_TREND_MONTHS = "From the effective date to the average accident date."
_LAE = "The load for adjustment expense."
_BY_YEAR: tuple[Form, ...] = ("yearly", "records")
_MEASURES = ("severity", "frequency", "ocn_relativity", "price_index")

_AUTO = (
    _needed("lae_factor", _LOAD, PART, _LAE),
    *(
        Selection(
            f"{measure}_fit_points_N", _POINTS, SERIES, "The latest points in fit N; 1 is the main fit.", "no fit"
        )
        for measure in _MEASURES
    ),
    Selection("trend_credibility_k", _CLAIMS, LIABILITY_PART, "K in claims / (claims + K), for the state's trend."),
    Selection("trend_credibility_step", STEP, LIABILITY_PART, "That credibility goes to the nearest step; 0 for none."),
    Selection("severity_trend", _TREND, PART, "The trend in cost per claim.", "liability: the blended fits"),
    _needed("frequency_trend", _TREND, PART, "The trend in claims per vehicle."),
    Selection("ocn_trend", _TREND, PHYSICAL_DAMAGE, "The drift toward dearer vehicles.", "no trend"),
    _needed("loss_trend_months_past_effective", _MONTHS, PART, _LOSS_TREND_MONTHS),
    Selection(
        "ocn_trend_months_past_effective", _MONTHS, PHYSICAL_DAMAGE, "From that date to the average writing date."
    ),
    *_development(TRIANGLE),
    Selection("development_credibility_k_AGE", _DOLLARS, TRIANGLE, "K in L / (L + K) at AGE.", "multistate alone"),
    Selection("development_credibility_years", _YEARS, TRIANGLE, "The years of state losses in L."),
    _needed("full_credibility_claims", Unit("claims", POSITIVE), PAIR, "For full credibility, and a two-year period."),
    Selection("three_year_claims", _CLAIMS, PAIR, "A yearly average above this gives a three-year period."),
    *(
        Selection(f"year_weight_{years}yr_N", _SHARE, PAIR, "The weight of the Nth latest year.", last=years)
        for years in (2, 3, 5)
    ),
    _needed("credibility_step", STEP, PAIR, "Credibility is rounded down to a step; 0 for none."),
    Selection("minimum_statewide_credibility", _SHARE, PAIR, "The floor for a pair that has a claim."),
    Selection("no_change_threshold", replace(_SHARE, usual=Range(0, 0.25)), PAIR, "A smaller change files as 0.", "0"),
    Selection("filed_change", _CHANGE, PAIR, "The change adopted.", "the indicated change"),
    Selection("territory_change_minimum", _CHANGE_LIMIT, PAIR, "The lowest change of a territory.", "no limit"),
    Selection("territory_change_maximum", _CHANGE_LIMIT, PAIR, "The highest change of a territory.", "no limit"),
    Selection("loss_cost_decimals", Unit("decimals", Range(0, 10), True), MANUAL, "The decimals of the manual."),
    Selection("loss_cost_multiplier", _FACTOR, MANUAL, "Turns a loss cost into a rate.", "no rate"),
    Selection("specified_causes_relativity", _FACTOR, MANUAL_OTC, "Specified causes over comprehensive.", "no rows"),
    Selection("public_auto_differential", _FACTOR, PUBLIC_AUTO, "A public auto line over trucks.", "no rows"),
    Selection("comprehensive_relativity", _FACTOR, GARAGEKEEPERS, "Comprehensive over specified causes.", "no rows"),
    Selection(
        "hired_auto_ratio", Unit("factor", Range(0, 1, above=True)), HIRED_AUTOS, "Hired autos over trucks.", "no row"
    ),
    Selection("new_coverage", _SWITCH, MANUAL_FORM, "A derived coverage has no present loss cost.", "0"),
    *_for_records(
        _needed("basic_limit", _CAP, LIABILITY, "The cap on an occurrence's indemnity."),
        _needed("territory_years", _YEARS, VEHICLES, "The years of territory experience."),
        _needed("wind_water_cap_multiple", Unit("multiple", POSITIVE), OTC, "Caps a territory's storm ratio."),
        _needed("wind_water_minimum_median", Unit("ratio", Range(0, 100)), OTC, "The least median in that cap."),
    ),
)

_PACKAGE = (
    _needed("ipmf_minimum", Unit("factor", Range(0, 10)), TYPE_OF_POLICY, "The lowest implicit factor."),
    _needed("ipmf_maximum", _FACTOR, TYPE_OF_POLICY, "The highest implicit factor."),
    _needed("pmf_maximum", _FACTOR, WHOLE_REVIEW, "The highest package factor."),
    Selection("credibility_constant", _DOLLARS, VARIABLE, "K in P / (P + K), for a level."),
    Selection("full_credibility_occurrences", Unit("occurrences", POSITIVE), BAILEY_VARIABLE, "For full credibility."),
    Selection("cell_credibility_constant", _DOLLARS, POLICY_GROUP, "K for a cell's own ratio.", "no weighting"),
    Selection("estimate_cell_credibility", _SWITCH, POLICY_GROUP, "Estimate that K.", "0", forms=_BY_YEAR),
    Selection("experience_years", _YEARS, COVERAGE, "The years used.", "records: 5; yearly: all", forms=_BY_YEAR),
    Selection("differential", _MODIFIER, TYPE_OF_POLICY, "Multiplies the indication.", "1"),
    Selection("selected_ipmf", _MODIFIER, TYPE_OF_POLICY, "Replaces the implicit factor.", "the indicated one"),
    Selection("division_two_pmf", _MODIFIER, WHOLE_REVIEW, "Shown on the manual page.", "empty"),
    Selection("other_divisions_pmf", _MODIFIER, WHOLE_REVIEW, "Shown on the manual page.", "empty"),
    *_for_records(
        Selection("exposure_trend", _TREND, COVERAGE, "The trend in amounts insured.", "0"),
        Selection("basic_limit", _CAP, LIABILITY_SIDE, "Caps an occurrence; the excess is dropped.", "no cap"),
        Selection("large_loss_cap", _CAP, PROPERTY_SIDE, "Caps an occurrence; the excess is a load.", "no cap"),
        _needed("lae_factor", _LOAD, COVERAGE, _LAE),
        _needed("loss_trend", _TREND, COVERAGE, "The trend in losses."),
        _needed("loss_trend_months_past_effective", _MONTHS, COVERAGE, _LOSS_TREND_MONTHS),
        *_development(COVERAGE),
    ),
)

SELECTIONS = {AUTO: _AUTO, PACKAGE: _PACKAGE}


def find_selection(kind: str, written: str) -> tuple[Selection, str] | None:
    """The declaration of a name, however it is spelled, and the name as the models know it."""
    numbered = re.fullmatch(r"(.*[^0-9])([0-9]{1,4})", spelling(written))
    for selection in SELECTIONS[kind]:
        if selection.stem == selection.name:
            if spelling(written) == spelling(selection.name):
                return selection, selection.name
        elif numbered and numbered[1] == spelling(selection.stem) and 1 <= int(numbered[2]) <= selection.last:
            return selection, f"{selection.stem}_{int(numbered[2])}"
    return None


def nearest_selection(kind: str, written: str) -> str | None:
    number = int(found[0]) if (found := re.search(r"[0-9]{1,4}$", written)) else None
    names = (
        each.name if each.stem == each.name or not number else f"{each.stem}_{min(number, each.last)}"
        for each in SELECTIONS[kind]
    )
    return nearest(written, names)
