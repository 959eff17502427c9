"""The selections of an auto review."""

from dataclasses import replace

from losscost._intake.declarations.selections import (
    CAP,
    CHANGE_LIMIT,
    CLAIMS,
    DOLLARS,
    LAE,
    LOAD,
    LOSS_TREND_MONTHS,
    MONTHS,
    POINTS,
    RATE_CHANGE,
    RELATIVITY,
    SHARE,
    STEP,
    SWITCH,
    TREND,
    YEARS,
    Scope,
    Selection,
    Unit,
    development,
    for_records,
    needed,
    selections_table,
)
from losscost._intake.declarations.tables import POSITIVE, Column, Range

from ..codes import DERIVED_LINES, MANUAL_COVERAGES, PARTS, REVIEWED_COVERAGES, REVIEWED_LINES, VEHICLE_LINES

_EVERY_LINE = REVIEWED_LINES + DERIVED_LINES
PAIR = Scope("line, coverage", REVIEWED_LINES, REVIEWED_COVERAGES)
LIABILITY = Scope("line; `liability`", REVIEWED_LINES, ("liability",))
OTC = Scope("line (not garages); `otc`", VEHICLE_LINES, ("otc",))
PART = Scope("line, part", REVIEWED_LINES, PARTS)
TRIANGLE = Scope("a triangle's line and part", REVIEWED_LINES, PARTS)
LIABILITY_PART = Scope("line, liability part", REVIEWED_LINES, PARTS[:2])
PHYSICAL_DAMAGE = Scope("line; `otc`, `collision`", REVIEWED_LINES, PARTS[2:])
SERIES = Scope("a series' line and coverage", (*REVIEWED_LINES, "all"), (*PARTS, "physical_damage"))
MANUAL = Scope("any line; coverage, `medical_payments`", _EVERY_LINE, (*REVIEWED_COVERAGES, "medical_payments"))
MANUAL_OTC = Scope("any line; `otc`", _EVERY_LINE, ("otc",))
MANUAL_FORM = Scope("any line, the manual's coverage", _EVERY_LINE, MANUAL_COVERAGES)
PUBLIC_AUTO = Scope("the derived line, coverage", _EVERY_LINE[1:], REVIEWED_COVERAGES, needs_address=True)
GARAGEKEEPERS = Scope("`garagekeepers`; `otc`", ("garagekeepers",), ("otc",))
HIRED_AUTOS = Scope("`hired_autos`; `liability`", ("hired_autos",), ("liability",))

_COVERAGES = tuple(dict.fromkeys((*REVIEWED_COVERAGES, *PARTS, *MANUAL_COVERAGES, "physical_damage")))
SELECTIONS_TABLE = selections_table(
    Column("line", "text", "The line it is for; empty for every line.", optional=True, allowed=(*_EVERY_LINE, "all")),
    Column("coverage", "text", "The coverage it is for; empty for all.", optional=True, allowed=_COVERAGES),
    Column("key", "text", "Not used by an auto review.", optional=True),
)
LOOK_UP_WORDS = """\
A row with `line` and `coverage` comes first, then one with the line only, the coverage only, and neither. A *coverage*
is `liability`, `otc` or `collision`. A *part* is `bodily_injury`, `property_damage`, `otc` or `collision`. In a name,
`N` counts from 1 and `AGE` is an age in months. A plan's year weights add to 1. A selection marked *needed* stops the
run if a step needs it and it is missing."""

_MEASURES = ("severity", "frequency", "ocn_relativity", "price_index")

SELECTIONS = (
    needed("lae_factor", LOAD, PART, LAE),
    *(
        Selection(
            f"{measure}_fit_points_N",
            POINTS,
            SERIES,
            "The latest points in fit N; 1 is the main fit.",
            "no fit",
            is_list=True,
        )
        for measure in _MEASURES
    ),
    Selection("trend_credibility_k", CLAIMS, LIABILITY_PART, "K in claims / (claims + K), for the state's trend."),
    Selection("trend_credibility_step", STEP, LIABILITY_PART, "That credibility goes to the nearest step; 0 for none."),
    Selection("severity_trend", TREND, PART, "The trend in cost per claim.", "liability: the blended fits"),
    needed("frequency_trend", TREND, PART, "The trend in claims per vehicle."),
    Selection("ocn_trend", TREND, PHYSICAL_DAMAGE, "The drift toward dearer vehicles.", "no trend"),
    needed("loss_trend_months_past_effective", MONTHS, PART, LOSS_TREND_MONTHS),
    Selection(
        "ocn_trend_months_past_effective", MONTHS, PHYSICAL_DAMAGE, "From that date to the average writing date."
    ),
    *development(TRIANGLE),
    Selection("development_credibility_k_AGE", DOLLARS, TRIANGLE, "K in L / (L + K) at AGE.", "multistate alone"),
    Selection("development_credibility_years", YEARS, TRIANGLE, "The years of state losses in L."),
    needed("full_credibility_claims", Unit("claims", POSITIVE), PAIR, "For full credibility, and a two-year period."),
    Selection("three_year_claims", CLAIMS, PAIR, "A yearly average above this gives a three-year period."),
    *(
        Selection(
            f"year_weight_{years}yr_N", SHARE, PAIR, "The weight of the Nth latest year.", last=years, adds_to_one=True
        )
        for years in (2, 3, 5)
    ),
    needed("credibility_step", STEP, PAIR, "Credibility is rounded down to a step; 0 for none."),
    Selection("minimum_statewide_credibility", SHARE, PAIR, "The floor for a pair that has a claim."),
    Selection("no_change_threshold", replace(SHARE, usual=Range(0, 0.25)), PAIR, "A smaller change files as 0.", "0"),
    Selection("filed_change", RATE_CHANGE, PAIR, "The change adopted.", "the indicated change"),
    Selection(
        "territory_change_minimum",
        CHANGE_LIMIT,
        PAIR,
        "The lowest change of a territory.",
        "no limit",
        at_most="territory_change_maximum",
    ),
    Selection("territory_change_maximum", CHANGE_LIMIT, PAIR, "The highest change of a territory.", "no limit"),
    Selection("loss_cost_decimals", Unit("decimals", Range(0, 10), True), MANUAL, "The decimals of the manual."),
    Selection("loss_cost_multiplier", RELATIVITY, MANUAL, "Turns a loss cost into a rate.", "no rate"),
    Selection("specified_causes_relativity", RELATIVITY, MANUAL_OTC, "Specified causes over comprehensive.", "no rows"),
    Selection("public_auto_differential", RELATIVITY, PUBLIC_AUTO, "A public auto line over trucks.", "no rows"),
    Selection("comprehensive_relativity", RELATIVITY, GARAGEKEEPERS, "Comprehensive over specified causes.", "no rows"),
    Selection(
        "hired_auto_ratio", Unit("factor", Range(0, 1, above=True)), HIRED_AUTOS, "Hired autos over trucks.", "no row"
    ),
    Selection("new_coverage", SWITCH, MANUAL_FORM, "A derived coverage has no present loss cost.", "0"),
    *for_records(
        needed("basic_limit", CAP, LIABILITY, "The cap on an occurrence's indemnity."),
        Selection(
            "territory_years",
            YEARS,
            PAIR,
            "The years behind territories and the mean storm claim.",
            "garages: 5",
        ),
        needed("wind_water_cap_multiple", Unit("multiple", POSITIVE), OTC, "Caps a territory's storm ratio."),
        needed("wind_water_minimum_median", Unit("ratio", Range(0, 100)), OTC, "The least median in that cap."),
        # Summed inputs were made with these.
        is_for_the_record=True,
    ),
)
