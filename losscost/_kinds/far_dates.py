"""Dates in a summed table that are too far from the review's own to be meant, in any kind of review."""

from datetime import date

from losscost._intake.declarations.records import CLAIMS
from losscost._intake.review import Review

_MOST_YEARS_AHEAD = 3
# A history of storms may go back a century, so an old date is in doubt only if a gap cuts it off from the review.
_LONGEST_GAP_YEARS = 20
# It stands with the records, but it is typed as the summed tables are.
_CHANGES = "loss_cost_changes"


def check_far_dates(review: Review) -> None:
    day = review.settings.evaluation_date or review.settings.records_through or _latest_accident(review)
    if not day:
        return
    for name, table in review.tables.items():
        for column in table.columns if review.has(name) and (table.key or name == _CHANGES) else ():
            if column.type == "date":
                _check_column(review, name, column.name, column.name, day)
            elif column.name == "calendar_year":
                _check_column(review, name, column.name, f"make_date({column.name}, 1, 1)", day)


def _latest_accident(review: Review) -> date | None:
    """The dates of a review of records roll with the quarter, and this is as far as they can go."""
    latest = f"select max(accident_date) from raw.{CLAIMS} where accident_date <= '{date.today()}'"
    return review.values(latest)[0] if review.has(CLAIMS) else None


def _check_column(review: Review, table: str, column: str, dated: str, day: date) -> None:
    """`dated` is SQL for the column as a date."""
    last = max(day, review.settings.effective_date or day)
    review.report(
        table,
        column,
        f"{dated} > date '{last}' + interval {_MOST_YEARS_AHEAD} year",
        lambda row: f"{row[column]} is more than {_MOST_YEARS_AHEAD} years after the review's last date, {last}.",
        warn="far_date",
    )
    last_cut_off = f"""(
        select max(day) from (
            select day from (select distinct {dated} as day from raw.{table}) where day < date '{day}'
            qualify lead(day, 1, date '{day}') over (order by day) > day + interval {_LONGEST_GAP_YEARS} year
        )
    )"""
    review.report(
        table,
        column,
        f"{dated} <= {last_cut_off}",
        lambda row: (
            f"{row[column]} is cut off from the review's date, {day}, by more than {_LONGEST_GAP_YEARS} years that "
            "have no row."
        ),
        warn="far_date",
    )
