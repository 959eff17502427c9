"""The dates of a run. For a review of records they roll with the quarter."""

from dataclasses import dataclass
from datetime import date, timedelta

from losscost._base.calendar import last_whole_quarter, month_end, quarter_end, quarter_of
from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.wording import listed
from losscost._intake.declarations.records import cover_of
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.intake import Inputs

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Calendar:
    """Those with a default are None for a review that is not of records."""

    quarter: str
    evaluation_date: date
    effective_date: date | None
    prior_effective_date: date | None
    latest_year_ending: date | None = None
    history_start_date: date | None = None
    records_through: date | None = None
    transactions_start_date: date | None = None
    loss_run_dates: list[date] | None = None


class OtherQuarter(ReviewError):
    """A slip in the command, and no fault of the review's files."""


def run_calendar(review: str, inputs: Inputs, connection: Connection, quarter: str | None) -> Calendar:
    settings = inputs.settings
    if settings.form == RECORDS:
        return _records_calendar(review, inputs, connection, quarter)
    assert settings.quarter and settings.evaluation_date
    if quarter not in (None, settings.quarter):
        raise OtherQuarter(f"{review} holds summed inputs for {settings.quarter}, so it cannot be run for {quarter}.")
    return Calendar(settings.quarter, settings.evaluation_date, settings.effective_date, settings.prior_effective_date)


def _records_calendar(review: str, inputs: Inputs, connection: Connection, asked: str | None) -> Calendar:
    settings, cover, today = inputs.settings, cover_of(inputs.kind.tables), date.today()
    # An accident dated in the future is a slip of the pen, and says nothing of how far the extract reaches.
    [(latest_accident, earliest_start, first_booked)] = connection.sql(f"""
        select (select max(accident_date) from raw.claim_transactions where accident_date <= '{today}'),
            (select min(start_date) from {cover}), (select min(transaction_date) from raw.claim_transactions)
    """).fetchall()
    runs = _loss_run_dates(connection) if inputs.has_loss_runs else None
    through = min(settings.records_through or (runs[-1] if runs else month_end(latest_accident or today)), today)
    quarter_ends = [day for day in runs or () if day <= through and day == quarter_end(quarter_of(day))]
    quarter = asked or last_whole_quarter(max(quarter_ends, default=through))
    evaluation = quarter_end(quarter)
    if runs and evaluation not in runs:
        raise ReviewError(
            f"{review} has no loss run valued on {evaluation}, the last day of {quarter}. Its latest are of "
            f"{listed(reversed(runs), 'and', most=8)}."
        )
    if evaluation > through:
        raise ReviewError(
            f"The extract is stale for {quarter}: the records of {review} reach only to {through}, so losses would be "
            f"understated. The last quarter that they cover is {last_whole_quarter(through)}. If they do reach "
            "further, set records_through in review.toml."
        )

    latest_year_ending = month_end(evaluation, -settings.reporting_lag_months)
    latest_year_start = month_end(latest_year_ending, -12) + _DAY
    in_latest_year = f"start_date <= '{latest_year_ending}' and end_date >= '{latest_year_start}'"
    if not connection.sql(f"from {cover} where {in_latest_year} limit 1").fetchall():
        raise ReviewError(
            f"The extract is stale or too new for {quarter}: the records of {review} have no exposure in its latest "
            f"accident year, {latest_year_start} to {latest_year_ending}."
        )
    history_start = settings.history_start_date or earliest_start
    if history_start > latest_year_start:
        raise ReviewError(
            f"{review} has no complete accident year for {quarter}: its history starts on {history_start}, and the "
            f"latest accident year on {latest_year_start}. To count that year, set history_start_date in review.toml."
        )

    known_from = settings.transactions_start_date or first_booked
    if known_from > evaluation:
        raise ReviewError(
            f"The losses of {review} are not known for {quarter}: its transactions start on {known_from}."
        )

    effective = settings.effective_date or month_end(evaluation, settings.effective_lead_months) + _DAY
    year_before = _year_before(effective) if inputs.kind.dates_present_rates else None
    prior = settings.prior_effective_date or year_before
    return Calendar(quarter, evaluation, effective, prior, latest_year_ending, history_start, through, known_from, runs)


def _year_before(day: date) -> date:
    same_month = month_end(day, -12)
    return same_month.replace(day=min(day.day, same_month.day))


def _loss_run_dates(connection: Connection) -> list[date]:
    found = connection.sql("select distinct transaction_date from raw.claim_transactions order by all")
    return [day for (day,) in found.fetchall()]
