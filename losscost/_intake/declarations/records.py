"""The columns that kinds share in the extracts under `records/`.

An extract has no key: rows that look alike are no mistake.
"""

from collections.abc import Sequence
from dataclasses import replace

from .tables import CHANGE, FACTOR, RECORDS, USUAL_CHANGE, Column, Range, StandIn, Table

CLAIMS, LOSS_RUNS = "claim_transactions", "loss_runs"
# No file gives it: intake fills it from a countrywide extract's claims.
BENCHMARK = "benchmark_transactions"
BENCHMARK_HELP = "The claim transactions of the benchmark's states, the review's own included."
BENCHMARK_COLUMNS = (
    Column("state", "text", "Its state's code."),
    Column("is_left_out", "flag", "Its state is not in its loss part's benchmark. It still shares a cap."),
)

DAYS_COVERED = (
    Column("start_date", "date", "The first day covered."),
    Column("end_date", "date", "The last day covered."),
)
_CANCEL_DATE = Column(
    "cancel_date", "date", "The first day not covered. The row's premium is for its whole term.", True
)
TERM = (*DAYS_COVERED, Column("policy_id", "text", "For your own reference.", optional=True))
WRITTEN = (
    Column("written_premium", "number", "Negative on a row that offsets another.", amount=True),
    Column("policy_effective_date", "date", "The policy's first day, if it is not `start_date`.", optional=True),
)
PREMIUM = (
    *TERM,
    *WRITTEN,
    Column(
        "deviation_factor",
        "number",
        "Premium charged over the loss cost then in force.",
        True,
        1,
        range=FACTOR,
        usual=Range(0.2, 10),
    ),
)
LEVEL_CHANGE = (
    Column("effective_date", "date", "It applies to policies written on or after this day."),
    Column("change", "number", "The change in loss costs: 0.05 is +5%.", range=CHANGE, usual=USUAL_CHANGE),
)
TRANSACTION = (
    Column("claim_id", "text", "The claim."),
    Column("occurrence_id", "text", "The accident that it belongs to. Else `claim_id`.", True, same_as="claim_id"),
    Column("accident_date", "date", "The day of the accident."),
    Column("transaction_date", "date", "The day on which it was booked."),
    Column(
        "indemnity_paid",
        "number",
        "Net of deductible, and of any recoveries that have no column.",
        True,
        0,
        amount=True,
        needs_header=True,
    ),
    Column("indemnity_reserve_change", "number", "The change in the indemnity reserve.", True, 0, amount=True),
    Column("expense_paid", "number", "Allocated expense paid.", True, 0, amount=True),
    Column("expense_reserve_change", "number", "The change in the expense reserve.", True, 0, amount=True),
    Column("indemnity_recovered", "number", "A positive amount, which lowers indemnity paid.", True, 0, amount=True),
)
# A record's line and coverage, as the subject of a finding.
WHOSE = "concat_ws(' ', nullif(line, ''), nullif(coverage, 'all'))"
# What a transaction adds to its claim's value.
INCURRED = "(indemnity_paid + indemnity_reserve_change + expense_paid + expense_reserve_change - indemnity_recovered)"
_BALANCES = {
    "transaction_date": ("valuation_date", "The day of the run."),
    "indemnity_paid": ("indemnity_paid_to_date", "All that has been paid, net of deductible."),
    "indemnity_reserve_change": ("indemnity_reserve", "The indemnity reserve on that day."),
    "expense_paid": ("expense_paid_to_date", "All allocated expense paid."),
    "expense_reserve_change": ("expense_reserve", "The expense reserve on that day."),
    "indemnity_recovered": ("indemnity_recovered_to_date", "All that has been recovered, as a positive amount."),
}
_INCURRED = tuple(
    StandIn((f"{each}_reserve_change",), (Column(f"{each}_incurred", "number", "Paid plus reserve.", amount=True),))
    for each in ("indemnity", "expense")
)


def extract(name: str, help: str, *columns: Column, optional: bool = False, takes_levels: bool = False) -> Table:
    table = Table(name, help, (), columns, optional, forms=(RECORDS,), folder=RECORDS, takes_levels=takes_levels)
    return replace(table, extras=(_CANCEL_DATE,) * table.has("end_date"))


def level_changes(help: str, *codes: Column) -> Table:
    """A kind's history of loss costs."""
    help = f"{help} A header with no rows says that there were none."
    return replace(extract("loss_cost_changes", help, *codes, *LEVEL_CHANGE, optional=True), may_be_empty=True)


def claims(*columns: Column, takes_levels: bool = False) -> tuple[Table, Table]:
    """A kind's transactions, and the loss runs that may stand for them."""
    transactions = extract(CLAIMS, "Every payment and change of reserve.", *columns, takes_levels=takes_levels)
    balances = (
        replace(each, heading=_BALANCES[each.name][0], help=_BALANCES[each.name][1]) if each.name in _BALANCES else each
        for each in columns
    )
    help = f"Each claim's balances at one date or several, in place of `{CLAIMS}`."
    runs = replace(transactions, name=LOSS_RUNS, help=help, columns=tuple(balances), optional=True, stands_for=CLAIMS)
    return transactions, replace(runs, own_stand_ins=_INCURRED)


def cover_tables(tables: Sequence[Table]) -> list[str]:
    """The extracts whose rows each cover a term."""
    return [table.name for table in tables if set(DAYS_COVERED) <= set(table.columns)]


def cover_of(tables: Sequence[Table]) -> str:
    """A query of the terms that the records cover."""
    terms = (f"select start_date, end_date from raw.{name}" for name in cover_tables(tables))
    return f"({' union all '.join(terms)})"
