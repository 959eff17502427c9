"""What policy and claim records must say. Each rule is one pass in SQL, and details are fetched only if it fails."""

from collections.abc import Sequence
from datetime import date

from losscost._base.finding import NOTICE, STOP

from ..declarations.records import CLAIMS, cover_tables
from ..declarations.tables import Table
from ..review import Review
from .cover import check_cover
from .gaps import check_gaps
from .repeats import check_repeats


def check_extracts(review: Review, extracts: Sequence[Table]) -> None:
    for table in (table for table in extracts if not table.stands_for):
        # Loss runs were checked while they were still balances.
        if table.name in review.tables and not review.tables[table.name].called:
            check_repeats(review, review.tables[table.name])
    _check_dates(review, cover_tables(extracts))
    check_cover(review, cover_tables(extracts))
    check_gaps(review, cover_tables(extracts))


def _check_dates(review: Review, cover: Sequence[str]) -> None:
    def in_order(table: str, earlier: str, later: str) -> None:
        said = "{} is before {}, {}; expected that day or a later one."
        title = review.title(table, earlier)
        review.report(table, later, f"{later} < {earlier}", lambda row: said.format(row[later], title, row[earlier]))

    def not_future(table: str, column: str, months_ahead: int = 0, level: str = "") -> None:
        future = f"{column} > date '{date.today()}' + to_months({months_ahead})"
        review.report(table, column, future, lambda row: f"{row[column]} is in the future.", "future_date", level=level)

    for table in cover:
        in_order(table, "start_date", "end_date")
        # Renewals are issued ahead.
        not_future(table, "start_date", level=NOTICE)
    in_order("premiums", "policy_effective_date", "start_date")
    in_order(CLAIMS, "accident_date", "transaction_date")
    not_future(CLAIMS, "accident_date")
    not_future(CLAIMS, "transaction_date")
    # The last review's change is filed well before it starts.
    not_future("loss_cost_changes", "effective_date", review.settings.effective_lead_months + 1, STOP)
