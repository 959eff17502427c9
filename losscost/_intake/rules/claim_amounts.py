"""Whether the amounts of claims obey their own arithmetic: payments are movements, and reserves run off."""

from datetime import date

from losscost._base.finding import STOP
from losscost._base.wording import listed

from ..declarations.records import CLAIMS, LOSS_RUNS, WHOSE
from ..review import Review

_RAW = f"raw.{CLAIMS}"
_PAIRS = (("indemnity_paid", "indemnity_reserve_change"), ("expense_paid", "expense_reserve_change"))
# These rules are about how a whole file is kept, so a big one is judged by the claims on about this many rows.
_ROWS_JUDGED = 200_000


def check_amounts(review: Review, within: str, has_reserve: str) -> None:
    """An id names one claim within each code of `within`. `has_reserve` is true of a row whose reserve counts."""
    _check_reserves_given(review, has_reserve)
    _check_recoveries(review)
    if review.findings.has_mistakes:
        return
    one_in = 1 + sum(origin.count for origin in review.origins[CLAIMS]) // _ROWS_JUDGED
    rows = f"(select rowid as row_id, *, {WHOSE} as whose from {_RAW} where hash(claim_id) % {one_in} = 0)"
    given = frozenset[str]().union(*(origin.columns for origin in review.origins[CLAIMS]))
    is_of_runs = review.tables[CLAIMS].called == LOSS_RUNS
    for paid, reserve in _PAIRS:
        if reserve in given:
            _check_run_off(review, f"(from {rows} where {has_reserve})", within, paid, reserve)
        if paid in given and not is_of_runs:
            _check_running_totals(review, rows, paid, reserve)
    if not is_of_runs:
        _check_balances(review, has_reserve)


def _check_run_off(review: Review, rows: str, within: str, paid: str, reserve: str) -> None:
    start = review.settings.history_start_date or date.min
    for found in review.rows(f"""
        select whose, fsum(abs(paid)) + fsum(abs(outstanding)) as value, -fsum(least(outstanding, 0)) as overdrawn,
            count(*) filter (paid > 0) as paying, count(*) filter (paid > 0 and is_reserved) as reserved,
            fsum(lowered) filter (paid > 0 and is_reserved) / fsum(paid) filter (paid > 0 and is_reserved) as released,
            count(*) filter (paid > 0 and abs(outstanding - paid) < 0.005) as equal,
            count(*) filter (is_dormant) as dormant, count(*) filter (is_dormant and outstanding >= 1) as still_reserved
        from (
            select min(whose) as whose, fsum({paid}) as paid, round(fsum({reserve}), 2) as outstanding,
                -fsum(least({reserve}, 0)) as lowered, bool_or({reserve} > 0) as is_reserved,
                paid > 0 and max(transaction_date) filter ({paid} <> 0 or {reserve} <> 0)
                    < least(max(max(transaction_date)) over (), current_date) - 730 as is_dormant
            from {rows} where accident_date >= '{start}' group by {within}, claim_id
        )
        group by whose order by whose
    """):
        signs = {
            "payments do not take them down, as if each row had the balance": (
                found["reserved"] >= 5 and found["released"] < 0.05
            ),
            f"{found['equal']:,} claims end with a reserve equal to their payments, as if it were incurred losses": (
                found["equal"] >= max(3, found["paying"] / 4)
            ),
            f"{found['still_reserved']:,} paid claims that have not moved for two years still have one": (
                found["still_reserved"] >= max(5, found["dormant"] / 2)
            ),
            "more is taken down than was set up, as if earlier rows were missing or later ones repeated": (
                found["overdrawn"] > 0.01 * found["value"]
            ),
        }
        if seen := [sign for sign, is_seen in signs.items() if is_seen]:
            title, whose = review.title(CLAIMS, reserve), f" of {found['whose']}" if found["whose"] else ""
            review.findings.warn(
                "balances_or_transactions",
                review.subject(CLAIMS, found["whose"], title),
                f"{review.file_of(CLAIMS)}, column {title}: the reserves{whose} do not run off: {listed(seen, 'and')}. "
                "A settled claim must end with none.",
            )


def _check_running_totals(review: Review, rows: str, paid: str, reserve: str) -> None:
    """A claim's next payment is often smaller than its last, and a running total never is.

    A part payment and then a larger settlement look the same, unless the reserve that is released says otherwise.
    """
    title = review.title(CLAIMS, paid)
    review.report_found(
        CLAIMS,
        f"""
        select concat_ws(', ', nullif(own, ''), '{paid}') as whose, min(row_id) as row_id, count(*) as steps
        from (
            select whose as own, row_id, {paid} as paid, moved as reserve, lag(paid) over claim as before,
                lag(paid, 2) over claim as earlier, transaction_date > lag(transaction_date) over claim as is_later
            from (
                -- Some systems give the reserve that a payment releases a row of its own.
                select *, fsum({reserve}) over same_day / count(*) filter ({paid} > 0) over same_day as moved
                from {rows} window same_day as (partition by line, coverage, part, claim_id, transaction_date)
            )
            where paid > 0
            window claim as (partition by line, coverage, part, claim_id order by transaction_date, row_id)
        )
        where before is not null group by own
        having avg((paid < before)::integer) <= 0.01
        and count(*) filter (paid > before) >= greatest(10, 0.3 * steps) and (
            count(*) filter (paid > before and before > earlier) >= 5
            or count(*) filter (paid = before and reserve <> 0 and is_later) >= 5
            or least(fsum(paid) / 1.4, fsum(paid - before) / 0.95) >= -fsum(least(reserve, 0))
        )
        """,
        lambda row: (
            f"{title} grows from each of a claim's rows to its next, {row['steps']:,} times, as a running total would, "
            "and it is added up. Give each row its own payment."
        ),
        "balances_or_transactions",
    )


def _check_reserves_given(review: Review, has_reserve: str) -> None:
    reserve = review.title(CLAIMS, "indemnity_reserve_change")
    for origin in (each for each in review.origins[CLAIMS] if "indemnity_reserve_change" not in each.columns):
        rows = origin.holds_row
        if review.values(f"select 1 from {_RAW} where {rows} and {has_reserve} limit 1"):
            said = f"{origin.name} has no column {reserve}, so no claim has a reserve."
            review.findings.warn("no_reserves", review.subject(CLAIMS), said)
    last = f"(select max(transaction_date) from {_RAW} where transaction_date <= '{date.today()}')"
    outstanding = (
        f"sum(indemnity_reserve_change) filter (transaction_date <= {last} - {days})" for days in (0, 365, 730)
    )
    count, now, *before = review.row(
        f"select count(*), {', '.join(outstanding)} from {_RAW} where indemnity_reserve_change <> 0 and {has_reserve}"
    )
    if count >= 200 and all(each and each > 1 for each in before) and abs(now) < 1:
        said = "has no reserve outstanding at its end, as it had in the years before. Open claims may be missing."
        review.findings.warn("no_reserves", review.subject(CLAIMS, "open claims"), f"{review.file_of(CLAIMS)} {said}")


def _check_recoveries(review: Review) -> None:
    [recovered] = review.values(f"select fsum(indemnity_recovered) from {_RAW}")
    if recovered and recovered < 0:
        review.findings.warn(
            "negative_amounts",
            review.subject(CLAIMS, "recoveries"),
            f"{review.file_of(CLAIMS)}, column {review.title(CLAIMS, 'indemnity_recovered')}: it comes to "
            f"{recovered:,.2f}, which raises losses. A recovery is a positive amount.",
            level=STOP,
            size=round(-recovered, 2),
        )


def _check_balances(review: Review, has_reserve: str) -> None:
    """Movements take reserves down as claims are paid. Balances never do, and repeat what a closed claim has cost."""
    dates, raised, lowered, paid, reserved = review.row(f"""
        select approx_count_distinct(transaction_date),
            count(*) filter (indemnity_reserve_change > 0 and {has_reserve}),
            count(*) filter (indemnity_reserve_change < 0), count(*) filter (indemnity_paid > 0),
            coalesce(max(transaction_date) - min(accident_date) filter (indemnity_reserve_change > 0), 0)
        from {_RAW}
    """)
    signs = ["no reserve is ever taken down"] if raised >= 5 and not lowered and reserved > 2 * 365 else []
    if dates <= 300 and not lowered:
        [repeats] = review.values(f"""
            select coalesce(sum(rows - 1), 0) from (
                select count(distinct transaction_date) as rows from {_RAW} where indemnity_paid > 0
                group by claim_id, line, coverage, part, indemnity_paid
                having max(transaction_date) = (select max(transaction_date) from {_RAW})
            )
        """)
        signs += [f"{repeats:,} payments repeat on later dates"] * (repeats >= max(3, paid / 4))
    if signs:
        review.findings.warn(
            "balances_or_transactions",
            review.subject(CLAIMS),
            f"{review.file_of(CLAIMS)} looks like balances, as in loss runs, and its rows are added up: "
            f"{listed(signs, 'and')}. If so, name it records/{LOSS_RUNS}, and head or map its columns as "
            "valuation_date, indemnity_paid_to_date, indemnity_reserve, expense_paid_to_date and expense_reserve.",
        )
