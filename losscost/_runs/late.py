"""A refresh of every review must not pass an old quarter off as the one that is due."""

from datetime import UTC, datetime

from losscost._base.errors import ReviewError
from losscost._base.system import as_typed
from losscost._intake.declarations.tables import RECORDS
from losscost._warehouse.read import newest_run, open_if_readable

from .build import Build
from .calendar import run_calendar
from .refresh.timetable import quarter_due


def require_quarter_due(build: Build) -> None:
    """Refuse a stored review of records whose loaded inputs fall short of the quarter that is due, and say why."""
    key, due = build.key(), quarter_due(datetime.now(UTC))
    if build.review()["form"] != RECORDS or key.quarter >= due:
        return
    with open_if_readable(build.home) as warehouse:
        is_new = not newest_run(warehouse, key.review) if warehouse else not build.home.warehouse.exists()
    if is_new:
        return
    cause = f"Its records are whole only to the end of {key.quarter}."
    with build.connect() as connection:
        try:
            run_calendar(key.review, build.inputs, connection, due)
        except ReviewError as error:
            cause = str(error)
    raise ReviewError(
        f"{due} is due, and cannot be run. {cause}\n"
        f"To run {key.quarter} instead, name the review: losscost run {as_typed(build.request.folder)}"
    )
