"""Years that are given by their first day, and quarters or months that are summed into years."""

from collections.abc import Callable

from losscost._base.finding import NOTICE

from ..declarations.tables import Table
from ..files.source import STAGING
from ..review import Review
from .triangles import triangle_of

_PERIODS = f"{STAGING}.periods"
# A period is lacking if none of these has it. A class may well have no row for a quarter.
_SERIES = ("line", "coverage", "part", "basis", "scope", "load", "category")


def to_last_days(review: Review, table: Table, has_first_days: bool, year_end_month: Callable[[], int]) -> None:
    """With periods, `year_ending` becomes the last day of the quarter or the month."""
    raw, months = f"raw.{table.name}", table.layout.period_months
    if has_first_days:
        length = "months" if table.has("months") else "12"
        last = f"(year_starting + to_months({length}))::date - 1" if months == 12 else "year_starting"
        review.connection.execute(f"update {raw} set year_ending = {last} where year_starting is not null")
    if months < 12:
        month = year_end_month()
        left = f"({month} + 12 - month(year_ending)) % {months}"
        ends, starts = f"{left} = 0 and (day(year_ending) > 1 or {months} = 1)", f"{left} = {months - 1}"
        said = f"{{year_ending}} neither starts nor ends a quarter of a year that ends in month {month}."
        said += " Check periods and year_end_month."
        review.report(table.name, "year_ending", f"not ({ends} or {starts} and day(year_ending) = 1)", said.format_map)
        review.connection.execute(f"update {raw} set year_ending = last_day(year_ending + to_months({left}))")


def sum_periods(review: Review, table: Table, year_end_month: int) -> None:
    """A triangle's cells are summed by the date of their valuation."""
    name, period, months = table.name, table.layout.periods, table.layout.period_months
    count, left = 12 // months, f"({year_end_month} + 12 - month(year_ending)) % 12"
    series = ", ".join(column for column in table.key if column in _SERIES)
    keys = triangle_of(table)
    age = f"age_months + {12 - months} - {left}" if table.across else "12"
    review.connection.execute(f"""
        create or replace table {_PERIODS} as
        select *, count(distinct year_ending) over (partition by {series}, year) as periods,
            periods = {count} and year_age >= 12
                and ({not table.across} or count(*) over (partition by {keys}, year, year_age) = {count}) as is_whole
        from (
            select rowid as row_id, *, last_day(year_ending + to_months({left})) as year, {age} as year_age
            from raw.{name}
        )
    """)
    of_year = f"over (partition by {keys}, year)"
    is_short = f"periods < {count} and row_id = min(row_id) over (partition by {series}, year)"
    # Nearly every export starts or ends within a year.
    is_inside = f"(year > min(year) over (partition by {series}) and year < max(year) over (partition by {series}))"
    is_left_out = f"the year ending {{year}} has only {{periods}} of its {count} {period}s, so it is left out."
    _report(review, name, f"{is_short} and {is_inside}", is_left_out)
    _report(review, name, f"{is_short} and not {is_inside}", is_left_out, level=NOTICE)
    _report(
        review,
        name,
        f"not is_whole and year_age between 12 and max(year_age) filter (is_whole) {of_year}",
        f"not every {period} of the year ending {{year}} has a cell of this valuation, so it is left out.",
    )
    if review.values(f"select 1 from {_PERIODS} where periods = {count} and not is_whole limit 1"):
        review.findings.list_unused(f"{review.file_of(name)}, the valuations that not all of a year's {period}s have")

    summed = ["year as year_ending", *["year_age as age_months"] * bool(table.across)]
    for column in (each for each in table.columns if each.name not in table.key):
        own = column.name
        if column.amount:
            summed.append(f"round(fsum({own} order by row_id), 6) as {own}")
            partly = f"is_whole and {own} is null and count({own}) {of_year} > 0"
            _report(review, name, partly, f"{own} is empty, though other {period}s of its year have it.")
            if not table.across:
                _check_to_date(review, table, own, keys)
        elif own == "months":
            summed.append("12 as months")
        else:
            summed.append(f"min({own}) as {own}")
            said = f"{own} differs between the {period}s of a year, and cannot be summed; expected one value a year."
            _report(review, name, f"is_whole and {own} <> min({own}) {of_year}", said, warn="")
    review.rewrite(
        name,
        f"select min(row_id) as row_id, {keys}, {', '.join(summed)} from {_PERIODS} where is_whole "
        f"group by {keys}, year, year_age",
    )


def _check_to_date(review: Review, table: Table, column: str, keys: str) -> None:
    """A figure for the year to date grows through each year, and starts again."""
    review.report_found(
        table.name,
        f"""
        select min(row_id) as row_id from (
            select min(row_id) as row_id, list({column} order by year_ending) as figures from {_PERIODS}
            where is_whole and {column} > 0 group by {keys}, year
        )
        having count(*) >= 2 and bool_and(figures = list_sort(figures) and figures[-1] > 2.5 * figures[1])
        """,
        lambda _: f"{column} grows through every year, as a figure for the year to date would, and it is added up.",
        "increments_or_totals",
    )


def _report(
    review: Review, table: str, condition: str, says: str, warn: str = "missing_periods", level: str = ""
) -> None:
    found = f"select *, year::varchar as whose, count(*) over () from {_PERIODS} qualify {condition}"
    review.report_found(table, found, says.format_map, warn, level)
