"""The extracts of an auto review of records."""

from dataclasses import replace

from losscost._intake.declarations.records import PREMIUM, TERM, TRANSACTION, claims, extract, level_changes
from losscost._intake.declarations.tables import FACTOR, NOT_NEGATIVE, Column, Range

from ..codes import GARAGES, PARTS, REVIEWED_COVERAGES, REVIEWED_LINES, VEHICLE_LINES

_COVERAGE = Column("coverage", "text", "The coverage reviewed.", allowed=REVIEWED_COVERAGES)
_DEDUCTIBLE = Column("deductible", "number", "Physical damage: the policy's deductible.", True, 0, range=NOT_NEGATIVE)

_EXPOSURES = extract(
    "exposures",
    "One row per vehicle, coverage and stretch of unchanged cover.",
    Column("line", "text", "The line reviewed.", allowed=VEHICLE_LINES),
    _COVERAGE,
    Column("territory", "text", "A territory of `present_loss_costs`.", reserved=("all",)),
    *TERM,
    Column("vehicles", "number", "Negative on a row that offsets another.", amount=True, is_money=False),
    _DEDUCTIBLE,
    Column(
        "rating_factor",
        "number",
        "The present manual's factors, multiplied, without the limit's and those of `rating_factors`.",
        True,
        1,
        range=FACTOR,
    ),
    Column("ocn_factor", "number", "Physical damage: the factor for original cost new.", True, 1, range=FACTOR),
    Column(
        "increased_limit_factor",
        "number",
        "Liability: the factor for the limit sold.",
        True,
        1,
        range=FACTOR,
        usual=Range(0.5, 20),
    ),
    optional=True,
    takes_levels=True,
)

EXTRACTS = (
    replace(_EXPOSURES, rated_by=("deductible",)),
    extract(
        "premiums",
        "The garages' written premium.",
        Column("line", "text", "The line reviewed.", allowed=GARAGES),
        _COVERAGE,
        *PREMIUM,
        optional=True,
    ),
    level_changes(
        "Past changes in loss costs, which bring premium to present level.",
        Column("line", "text", "Empty for every line.", optional=True, allowed=REVIEWED_LINES),
        _COVERAGE,
    ),
    *claims(
        Column("line", "text", "The line reviewed.", allowed=REVIEWED_LINES),
        Column("coverage", "text", "The loss part.", allowed=PARTS),
        Column(
            "territory",
            "text",
            "A territory of `present_loss_costs`; anything, or empty, for garages.",
            True,
            reserved=("all",),
        ),
        *TRANSACTION,
        _DEDUCTIBLE,
        Column("deductible_waived", "flag", "Whether the claim was paid with no deductible taken.", True, False),
        Column("type_of_loss", "text", "Storms are `wind`, `hail`, `water`, `06` or `07`.", optional=True),
        Column("class_factor", "number", "Physical damage: the vehicle's class factor.", True, 1, range=FACTOR),
        Column("age_factor", "number", "Physical damage: the vehicle's age factor.", True, 1, range=FACTOR),
    ),
)
