"""Whether claim transactions are what they claim to be, and agree with one another."""

from datetime import date

from losscost._base.finding import NOTICE
from losscost._base.wording import counted, listed, quoted

from ..declarations.records import CLAIMS, INCURRED, LOSS_RUNS
from ..findings import most_listed
from ..review import Cells, Review
from ..settings import SETTINGS_FILE
from .claim_amounts import check_amounts

DATE_CORRECTED = "accident_date_corrected"
_RAW = f"raw.{CLAIMS}"
# By then, most claims have had a transaction.
_LATE_DAYS = 180
_STORM_DAYS = 30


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
    _check_occurrences(review, within)
    check_amounts(review, within, has_reserve)
    if review.tables[CLAIMS].called != LOSS_RUNS and not review.findings.has_mistakes:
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


def _check_occurrences(review: Review, within: str) -> None:
    """A storm lasts some days. An id that spans more is a placeholder, which makes many accidents share one cap."""
    found = f"""
        select arg_max(rowid, (accident_date, -rowid)) as row_id, occurrence_id, min(accident_date) as first,
            max(accident_date) as last, abs(fsum({INCURRED})) as size
        from {_RAW} where hash({within}, occurrence_id) in ({_at_odds("occurrence", within, ("accident_date",), ())})
        group by {within}, occurrence_id having first < last
    """
    if not review.values(f"select 1 from ({found}) limit 1"):
        return
    for condition, level in ((f"last - first > {_STORM_DAYS}", ""), (f"last - first <= {_STORM_DAYS}", NOTICE)):
        review.report_found(
            CLAIMS,
            f"from ({found}) where {condition}",
            lambda row: (
                f"occurrence {quoted(row['occurrence_id'])} has accidents from {row['first']} to {row['last']}."
            ),
            "occurrence_dates",
            level,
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
    first, older = review.row(f"""
        with start as (select min(transaction_date) as day from {_RAW})
        select (from start), count(distinct accident_date) from {_RAW}
        where accident_date < (from start) - {_LATE_DAYS} and {counted_from}
    """)
    if older >= 3:
        found.setdefault(first, f"starts, though it has accidents of {counted(older, 'much earlier day')}")
    for day, what in found.items():
        if day > (settings.transactions_start_date or date.min):
            effect = "are left out" if day == first and not settings.transactions_start_date else "count as 0"
            review.findings.warn(
                "opening_balances",
                review.subject(CLAIMS, day),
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
    if differences and warn:
        review.findings.warn(warn, review.subject(CLAIMS), *examples, count=differences[0]["count"])
    elif differences:
        review.findings.add(noun, examples, differences[0]["count"])


def disagreement(review: Review, pair: Cells, noun: str, columns: list[str]) -> str:
    first_place, place = review.places(CLAIMS, [pair["first_row"], pair["other_row"]])
    here, there = (listed((quoted(pair[side][name]) for name in columns), "and") for side in ("other", "first"))
    titles = listed((review.title(CLAIMS, name) for name in columns), "and")
    return (
        f"{place}, column {titles}: {noun} {quoted(pair['first'][f'{noun}_id'])} has {here} here, and "
        f"{there} in {first_place}; expected its transactions to agree."
    )
