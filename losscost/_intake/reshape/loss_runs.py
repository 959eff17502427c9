"""Loss runs. Each balance becomes the transaction that led to it from the claim's run before."""

from collections.abc import Collection

from losscost._base.finding import NOTICE
from losscost._base.wording import quoted

from ..declarations.records import CLAIMS
from ..declarations.tables import Table
from ..review import Review
from ..rules.repeats import check_repeats

_RAW = f"raw.{CLAIMS}"


def as_transactions(review: Review, table: Table, stand_ins: Collection[str]) -> None:
    """The rows keep their order, so messages still find them."""
    for kind in (each for each in ("indemnity", "expense") if f"{each}_incurred" in stand_ins):
        reserve = f"{kind}_reserve_change = round({kind}_incurred - {kind}_paid, 6)"
        review.connection.execute(f"update {_RAW} set {reserve} where {kind}_incurred is not null")
    if "indemnity_incurred" in stand_ins:
        is_net = "indemnity_recovered > 0 and abs(indemnity_incurred - indemnity_paid + indemnity_recovered) < 0.015"
        said = "it is the payments less the recoveries, which would be taken off twice. Give it before recoveries."
        review.report(CLAIMS, "indemnity_incurred", is_net, said.format_map, "doubtful_meaning")
    codes = [name for name in ("state", "line", "coverage", "part") if table.has(name)]
    claim, amounts = ", ".join([*codes, "claim_id"]), [column.name for column in table.columns if column.amount]
    check_repeats(review, table)
    sums = ", ".join(f"round(fsum({name}), 6) as {name}" for name in amounts)
    before = ", ".join(f"lag({name}, 1, 0) over by_date as {name}_before" for name in amounts)
    review.connection.execute(f"""
        create or replace temp table balances as
        select *, {before}, lead(transaction_date) over by_date as next_seen
        from (select {claim}, transaction_date, min(rowid) as row_id, count(*) as rows,
            min(accident_date) as accident_date, {sums} from {_RAW} group by all)
        left join (
            select transaction_date, lead(transaction_date) over (order by transaction_date) as next_run
            from {_RAW} group by transaction_date
        ) using (transaction_date)
        window by_date as (partition by {claim} order by transaction_date)
    """)
    _check_balances(review, codes)
    moved = ", ".join(f"round(runs.{name} - coalesce({name}_before, 0), 6) as {name}" for name in amounts)
    review.connection.execute(f"""
        create or replace table {_RAW} as
        select runs.* replace ({moved}) from {_RAW} as runs
        left join balances on runs.rowid = balances.row_id order by runs.rowid;
        drop table balances
    """)


def _check_balances(review: Review, codes: list[str]) -> None:
    is_omitted = "next_run is not null and next_seen is distinct from next_run"
    reserve = "(indemnity_reserve_change + expense_reserve_change)"
    # Rows that differ are a claim's claimants or features.
    several = "has {rows} rows in the run of {transaction_date}, which are added up."
    _report(review, "repeated_claims", "rows > 1", several, level=NOTICE)
    _report(
        review,
        "claims_dropped",
        f"{is_omitted} and abs({reserve}) >= 0.005",
        "has a reserve of {size:,.2f} on {transaction_date}, and is not in the run of {next_run}.",
        reserve,
    )
    same = "".join(f" and later.{name} = this.{name}" for name in codes[:-1])
    _report(
        review,
        "repeated_claims",
        f"""{is_omitted} and exists (
            from balances as later where later.claim_id = this.claim_id and later.transaction_date = this.next_run{same}
                and later.indemnity_paid_before = 0 and later.indemnity_paid >= this.indemnity_paid
        ) and indemnity_paid > 0""",
        f"is under another {codes[-1]} in the run of {{next_run}}, and counts under both.",
    )
    _report(
        review,
        "repeated_claims",
        f"""{is_omitted} and indemnity_paid > 0 and (accident_date, next_run, indemnity_paid, {codes[-1]}) in (
            select (accident_date, transaction_date, indemnity_paid, {codes[-1]}) from balances
            where indemnity_paid_before = 0 and indemnity_paid > 0
        )""",
        "is not in the run of {next_run}, which has a new claim with its accident date and payments. Both count.",
    )
    paid, below = review.row(
        "select count(*), count(*) filter (indemnity_reserve_change < indemnity_paid) from balances "
        "where indemnity_paid > 0"
    )
    if paid >= 10 and not below:
        review.findings.warn(
            "balances_or_transactions",
            review.subject(CLAIMS, "reserves"),
            f"{review.file_of(CLAIMS)}: no reserve is below what has been paid, as if that column were incurred "
            "losses. It is added to the payments, so it must be only what is outstanding.",
        )
    steps, falls, reserves, negatives = review.row("""
        select count(*) filter (indemnity_paid_before > 0), count(*) filter (indemnity_paid < indemnity_paid_before),
            count(*) filter (indemnity_reserve_change <> 0), count(*) filter (indemnity_reserve_change < 0)
        from balances
    """)
    if falls >= max(3, steps / 4) or negatives >= max(3, reserves / 4):
        review.findings.warn(
            "balances_or_transactions",
            review.subject(CLAIMS),
            f"{review.file_of(CLAIMS)} looks like transactions, not balances: paid to date falls {falls:,} times from "
            f"one run to the next, and {negatives:,} reserves are negative.",
        )


def _report(
    review: Review, name: str, condition: str, says: str, size: str = "indemnity_paid", level: str = ""
) -> None:
    found = f"select *, abs({size}) as size from balances as this where {condition}"
    review.report_found(
        CLAIMS, found, lambda row: f"claim {quoted(row['claim_id'])} {says.format_map(row)}", name, level
    )
