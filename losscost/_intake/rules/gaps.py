"""Months in which a busy book has no records at all, as when one file of an extract is missing."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import groupby

from losscost._base.calendar import month_end

from ..declarations.records import CLAIMS, LOSS_RUNS, WHOSE
from ..review import Review

# Records come in clusters, such as a fleet or a storm, so a month is sized by its days that have any. A gap is
# implausible from this many days on.
_DAYS = 15
# Where all are dated on one day of the month, this many rows count as a day.
_ROWS_A_DAY = 50
# In a smaller book, one coverage may well have no policy in force for months.
_BIG_BOOK = 50_000


def check_gaps(review: Review, cover: Sequence[str]) -> None:
    if not review.has(CLAIMS) or review.findings.has_mistakes:
        return
    settings = review.settings
    [latest] = review.values(f"select max(accident_date) from raw.{CLAIMS} where accident_date <= '{date.today()}'")
    # An extract may stop where the latest accident year does.
    through = settings.records_through or latest or date.today()
    last = month_end(through, -settings.reporting_lag_months - 2)
    is_big = sum(origin.count for table in cover for origin in review.origins.get(table, ())) >= _BIG_BOOK
    for table in filter(review.has, cover):
        _check(review, table, "start_date", settings.history_start_date, last, is_big)
    _check(review, CLAIMS, "accident_date", settings.history_start_date, last, is_big)
    if review.tables[CLAIMS].called != LOSS_RUNS:
        _check(review, CLAIMS, "transaction_date", settings.transactions_start_date, month_end(through, -1), is_big)


def _check(review: Review, table: str, column: str, first: date | None, last: date, by_coverage: bool) -> None:
    found = review.connection.execute(f"""
        select whose, 12 * year(day) + month(day) - 1, greatest(count(*), least(sum(rows) / {_ROWS_A_DAY}, {_DAYS / 2}))
        from (
            select {WHOSE} as whose, grouping(line) as is_whole, {column} as day, count(*) as rows
            from raw.{table} where day between '{first or date.min}' and '{last}'
            group by grouping sets ((day), (line, coverage, day))
        )
        where is_whole = 1 or {by_coverage} and whose <> '' group by all order by all
    """).fetchall()
    for whose, months in groupby(found, key=lambda row: row[0]):
        gaps = list(_gaps({month: days for _, month, days in months}, 12 * last.year + last.month - 1))
        for start, end in gaps:
            when = f"in {_month(start)}" if start == end else f"from {_month(start)} to {_month(end)}"
            review.findings.warn(
                "missing_records",
                review.subject(table, whose, when),
                f"{review.file_of(table)} has no {review.title(table, column)} {when}{f' for {whose}' * bool(whose)}, "
                "though other years have many in those months.",
            )
        if gaps and not whose:
            return


def _gaps(days: Mapping[int, float], last: int) -> Iterator[tuple[int, int]]:
    """A month is held against the same month of the years before and after it, since business has seasons."""
    first = min(days)

    def expected(month: int) -> float:
        earlier = [days[each] for each in range(month - 12, first - 1, -12) if each in days]
        later = [days[each] for each in range(month + 12, last + 1, 12) if each in days]
        return min(earlier[:1] + (later[:1] or earlier[1:2])) if earlier else 0

    for is_empty, run in groupby(range(first, last + 1), key=lambda month: month not in days):
        months = list(run)
        if is_empty and sum(map(expected, months)) >= _DAYS:
            yield months[0], months[-1]


def _month(number: int) -> str:
    return f"{number // 12}-{number % 12 + 1:02}"
