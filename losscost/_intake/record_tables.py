"""The extracts under `records/`. They have no key: rows that look alike are no mistake."""

from .codes import GARAGES, PARTS, REVIEWED_COVERAGES, REVIEWED_LINES, VEHICLE_LINES
from .declaration import AUTO, CHANGE, FACTOR, NOT_NEGATIVE, PACKAGE, Column, Reference, Table

_COVERAGE = Column("coverage", "text", "The coverage reviewed.", allowed=REVIEWED_COVERAGES)
PACKAGE_CELL = (
    Column("coverage", "text", "A coverage of `coverages`.", refers_to=Reference("coverages", any_spelling=True)),
    Column(
        "type_of_policy",
        "text",
        "A type of policy, or `multiline` for all package types together.",
        reserved=("multiline",),
        refers_to=Reference("types_of_policy", also=("multiline",)),
    ),
    Column("class_group", "text", "Empty if the coverage is not rated by class group.", optional=True),
    Column("territory", "text", "Empty if the coverage is not rated by territory.", optional=True),
)
_TERM = (
    Column("start_date", "date", "The first day covered."),
    Column("end_date", "date", "The last day covered."),
    Column("policy_id", "text", "For your own reference.", optional=True),
)
_PREMIUM = (
    *_TERM,
    Column("written_premium", "number", "Negative on a row that offsets another.", amount=True),
    Column("policy_effective_date", "date", "The policy's first day, if it is not `start_date`.", optional=True),
    Column("deviation_factor", "number", "Premium charged over the loss cost then in force.", True, 1, range=FACTOR),
)
_CHANGE = (
    Column("effective_date", "date", "It applies to policies written on or after this day."),
    Column("change", "number", "The change in loss costs: 0.05 is +5%.", range=CHANGE),
)
_TRANSACTION = (
    Column("claim_id", "text", "The claim."),
    Column(
        "occurrence_id",
        "text",
        "The accident that it belongs to; the claim's own id if empty.",
        True,
        same_as="claim_id",
    ),
    Column("accident_date", "date", "The day of the accident."),
    Column("transaction_date", "date", "The day on which it was booked."),
    Column("indemnity_paid", "number", "Net of deductible and recoveries.", amount=True),
    Column("indemnity_reserve_change", "number", "The change in the indemnity reserve.", True, 0, amount=True),
    Column("expense_paid", "number", "Allocated expense paid.", True, 0, amount=True),
    Column("expense_reserve_change", "number", "The change in the expense reserve.", True, 0, amount=True),
)
_DEDUCTIBLE = Column("deductible", "number", "Physical damage: the policy's deductible.", True, 0, range=NOT_NEGATIVE)


def _extract(name: str, kind: str, help: str, *columns: Column, optional: bool = False) -> Table:
    return Table(name, kind, help, (), columns, optional, forms=("records",), folder="records")


RECORD_TABLES = (
    _extract(
        "exposures",
        AUTO,
        "One row per vehicle, coverage and stretch of unchanged cover.",
        Column("line", "text", "The line reviewed.", allowed=VEHICLE_LINES),
        _COVERAGE,
        Column("territory", "text", "A territory of `present_loss_costs`.", reserved=("all",)),
        *_TERM,
        Column("vehicles", "number", "Negative on a row that offsets another.", amount=True),
        _DEDUCTIBLE,
        Column(
            "rating_factor",
            "number",
            "The present manual's factors, multiplied, without the limit's.",
            True,
            1,
            range=FACTOR,
        ),
        Column("ocn_factor", "number", "Physical damage: the factor for original cost new.", True, 1, range=FACTOR),
        Column("increased_limit_factor", "number", "Liability: the factor for the limit sold.", True, 1, range=FACTOR),
        optional=True,
    ),
    _extract(
        "premiums",
        AUTO,
        "The garages' written premium.",
        Column("line", "text", "The line reviewed.", allowed=GARAGES),
        _COVERAGE,
        *_PREMIUM,
        optional=True,
    ),
    _extract("premiums", PACKAGE, "Written premium.", *PACKAGE_CELL, *_PREMIUM),
    _extract(
        "loss_cost_changes",
        AUTO,
        "Past changes in loss costs, which bring premium to present level.",
        Column("line", "text", "Empty for every line.", optional=True, allowed=REVIEWED_LINES),
        _COVERAGE,
        *_CHANGE,
        optional=True,
    ),
    _extract(
        "loss_cost_changes",
        PACKAGE,
        "Past changes in monoline loss costs, which bring premium to present level.",
        PACKAGE_CELL[0],
        *_CHANGE,
        optional=True,
    ),
    _extract(
        "claim_transactions",
        AUTO,
        "Every payment and change of reserve.",
        Column("line", "text", "The line reviewed.", allowed=REVIEWED_LINES),
        Column("coverage", "text", "The loss part.", allowed=PARTS),
        Column(
            "territory",
            "text",
            "A territory of `present_loss_costs`; anything, or empty, for garages.",
            True,
            reserved=("all",),
        ),
        *_TRANSACTION,
        _DEDUCTIBLE,
        Column("deductible_waived", "flag", "Whether the claim was paid with no deductible taken.", True, False),
        Column("type_of_loss", "text", "Storms are `wind`, `hail`, `water`, `06` or `07`.", optional=True),
        Column("class_factor", "number", "Physical damage: the vehicle's class factor.", True, 1, range=FACTOR),
        Column("age_factor", "number", "Physical damage: the vehicle's age factor.", True, 1, range=FACTOR),
    ),
    _extract("claim_transactions", PACKAGE, "Every payment and change of reserve.", *PACKAGE_CELL, *_TRANSACTION),
)
