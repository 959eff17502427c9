"""Whether claim transactions are what they claim to be, and agree with one another."""

from datetime import date

from losscost._base.wording import counted

from ..declarations.records import CLAIMS, LOSS_RUNS
from ..findings import listed, most_listed, quoted
from ..review import Cells, Review
from ..settings import SETTINGS_FILE

DATE_CORRECTED = "accident_date_corrected"
_RAW = f"raw.{CLAIMS}"
# By then, most claims have had a transaction.
_LATE_DAYS = 180


def check_claims(
    review: Review, within: str, traits: tuple[str, ...], flags: tuple[str, ...] = (), has_reserve: str = "true"
) -> None:
    """An id names one claim within each code of the column `within`, and its transactions agree on the `traits`.

    They also agree on the `flags`, which unlike the traits may be null. `has_reserve` is true of a transaction whose
    reserve counts.
    """
    if not review.has(CLAIMS):
        return
    traits += ("occurrence_id",)
    if review.values(f"{_at_odds('claim', within, (*traits, 'accident_date'), flags)} limit 1"):
        _check_agreement(review, "claim", within, traits, flags=flags)
        _check_accident_dates(review, within)
    _check_agreement(review, "occurrence", within, ("accident_date",), "occurrence_dates")
    _check_amounts(review, has_reserve)
    if review.tables[CLAIMS].called != LOSS_RUNS and not review.findings.has_mistakes:
        _check_balances(review, has_reserve)
        _check_start(review, within)


def _check_accident_dates(review: Review, within: str) -> None:
    """A date may be corrected. But an id that was booked long before its accident has been used again."""
    reused = f"""
        select arg_max(rowid, accident_date) as row_id, claim_id, max(accident_date) as accident,
            min(transaction_date) as booked
        from {_RAW} group by {within}, claim_id having accident > booked + 92
    """
    if len(review.rows(f"{reused} limit 3")) < 3:
        _check_agreement(review, "claim", within, ("accident_date",), DATE_CORRECTED)
    else:
        review.report_found(
            CLAIMS,
            reused,
            lambda row: (
                f"claim {quoted(row['claim_id'])} has the accident_date {row['accident']} here, and a transaction as "
                f"early as {row['booked']}; expected each claim to have an id of its own."
            ),
        )


def _check_amounts(review: Review, has_reserve: str) -> None:
    reserve = review.title(CLAIMS, "indemnity_reserve_change")
    for origin in (each for each in review.origins[CLAIMS] if "indemnity_reserve_change" not in each.columns):
        rows = origin.holds_row
        if review.values(f"select 1 from {_RAW} where {rows} and {has_reserve} limit 1"):
            review.findings.warn("no_reserves", f"{origin.name} has no column {reserve}, so no claim has a reserve.")
    last = f"(select max(transaction_date) from {_RAW} where transaction_date <= '{date.today()}')"
    outstanding = (
        f"sum(indemnity_reserve_change) filter (transaction_date <= {last} - {days})" for days in (0, 365, 730)
    )
    [(count, now, *before)] = review.connection.execute(
        f"select count(*), {', '.join(outstanding)} from {_RAW} where indemnity_reserve_change <> 0 and {has_reserve}"
    ).fetchall()
    if count >= 200 and all(each and each > 1 for each in before) and abs(now) < 1:
        said = "has no reserve outstanding at its end, as it had in the years before. Open claims may be missing."
        review.findings.warn("no_reserves", f"{review.file_of(CLAIMS)} {said}")
    [recovered] = review.values(f"select fsum(indemnity_recovered) from {_RAW}")
    if recovered and recovered < 0:
        review.findings.warn(
            "negative_amounts",
            f"{review.file_of(CLAIMS)}, column {review.title(CLAIMS, 'indemnity_recovered')}: it comes to "
            f"{recovered:,.2f}, which raises losses. A recovery is a positive amount.",
        )


def _check_balances(review: Review, has_reserve: str) -> None:
    """Movements take reserves down as claims are paid. Balances never do, and repeat what a closed claim has cost."""
    [(dates, raised, lowered, paid, reserved)] = review.connection.execute(f"""
        select approx_count_distinct(transaction_date),
            count(*) filter (indemnity_reserve_change > 0 and {has_reserve}),
            count(*) filter (indemnity_reserve_change < 0), count(*) filter (indemnity_paid > 0),
            coalesce(max(transaction_date) - min(accident_date) filter (indemnity_reserve_change > 0), 0)
        from {_RAW}
    """).fetchall()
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
            f"{review.file_of(CLAIMS)} looks like balances, as in loss runs, and its rows are added up: "
            f"{listed(signs, 'and')}. If so, name it records/{LOSS_RUNS}, and head or map its columns as "
            "valuation_date, indemnity_paid_to_date, indemnity_reserve, expense_paid_to_date and expense_reserve.",
        )


def _check_start(review: Review, within: str) -> None:
    """A system that takes over old claims books them all on one day, with little or nothing before it."""
    settings = review.settings
    counted_from = f"accident_date >= '{settings.history_start_date}'" if settings.history_start_date else "true"
    late = f"transaction_date - accident_date > {_LATE_DAYS}"
    days = review.rows(f"""
        select {within} as code, transaction_date as day, count(*) filter ({late}) as late_rows,
            min(accident_date) as oldest, max(accident_date) filter ({late}) as newest,
            coalesce(sum(count(*)) over (
                partition by {within} order by transaction_date rows between unbounded preceding and 1 preceding
            ), 0) as rows_before
        from {_RAW} where {counted_from} group by {within}, transaction_date
        qualify late_rows >= greatest(3, 4 * rows_before) and oldest < newest
        order by day
    """)
    found = {row["day"]: f"takes up old accidents, back to {row['oldest']}, as opening balances do" for row in days}
    # An extract that is cut off at a day has the later transactions of old claims, and not their first.
    [(first, older)] = review.connection.execute(f"""
        with start as (select min(transaction_date) as day from {_RAW})
        select (from start), count(distinct accident_date) from {_RAW}
        where accident_date < (from start) - {_LATE_DAYS} and {counted_from}
    """).fetchall()
    if older >= 3:
        found.setdefault(first, f"starts, though it has accidents of {counted(older, 'much earlier day')}")
    for day, what in found.items():
        if day > (settings.transactions_start_date or date.min):
            effect = "are left out" if day == first and not settings.transactions_start_date else "count as 0"
            review.findings.warn(
                "opening_balances",
                f"On {day}, {review.file_of(CLAIMS)} {what}. Triangle cells valued before that day {effect}. If it has "
                f"each claim's balance on that day, set transactions_start_date = {day} in {SETTINGS_FILE}.",
            )


def _at_odds(noun: str, within: str, traits: tuple[str, ...], flags: tuple[str, ...]) -> str:
    described = f"hash({', '.join(traits + flags)})"
    # An occurrence of one claim has been judged as that claim.
    of_several = "and min(hash(claim_id)) < max(hash(claim_id))" if noun == "occurrence" else ""
    return f"""
        select hash({within}, {noun}_id) from {_RAW} where {_is_whole(noun, within, traits)}
        group by all having min({described}) < max({described}) {of_several}
    """


def _is_whole(noun: str, within: str, traits: tuple[str, ...]) -> str:
    return " and ".join(f"{name} is not null" for name in (within, f"{noun}_id", *traits))


def _check_agreement(
    review: Review, noun: str, within: str, traits: tuple[str, ...], warn: str = "", flags: tuple[str, ...] = ()
) -> None:
    """The transactions of one claim, or of one occurrence, agree on its traits."""
    at_odds, is_whole = _at_odds(noun, within, traits, flags), _is_whole(noun, within, traits)
    traits += flags
    identity, described = f"{within}, {noun}_id", f"hash({', '.join(traits)})"
    if not review.values(f"{at_odds} limit 1"):
        return
    differences = review.rows(f"""
        select
            count(*) over () as count,
            min(rowid) as first_row,
            arg_min(this, rowid) as first,
            min(rowid) filter ({described} <> first_traits) as other_row,
            arg_min(this, rowid) filter ({described} <> first_traits) as other,
        from (
            select rowid, this, *, arg_min({described}, rowid) over (partition by {identity}) as first_traits
            from {_RAW} as this where {is_whole} and hash({identity}) in ({at_odds})
        )
        group by {identity} having other_row is not null order by other_row limit {most_listed(warn)}
    """)
    examples = [
        disagreement(review, row, noun, [name for name in traits if row["first"][name] != row["other"][name]])
        for row in differences
    ]
    review.findings.add(noun, examples, differences[0]["count"] if differences else 0, warn)


def disagreement(review: Review, pair: Cells, noun: str, columns: list[str]) -> str:
    first_place, place = review.places(CLAIMS, [pair["first_row"], pair["other_row"]])
    here, there = (listed((quoted(pair[side][name]) for name in columns), "and") for side in ("other", "first"))
    titles = listed((review.title(CLAIMS, name) for name in columns), "and")
    return (
        f"{place}, column {titles}: {noun} {quoted(pair['first'][f'{noun}_id'])} has {here} here, and "
        f"{there} in {first_place}; expected its transactions to agree."
    )
