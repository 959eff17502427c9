"""A refresh of every review must not pass an old quarter off as the one that is due."""

from datetime import UTC, datetime

from losscost._base.errors import ReviewError
from losscost._base.system import as_typed
from losscost._intake.declarations.tables import RECORDS
from losscost._warehouse.read import NoWarehouse, newest_run, open_warehouse

from .calendar import run_calendar
from .evaluation import Evaluation
from .refresh.timetable import quarter_due


def require_quarter_due(evaluation: Evaluation) -> None:
    """Refuse a stored review of records whose loaded inputs fall short of the quarter that is due, and say why."""
    key, due = evaluation.key, quarter_due(datetime.now(UTC))
    if evaluation.review["form"] != RECORDS or key.quarter >= due:
        return
    try:
        with open_warehouse(evaluation.home) as warehouse:
            if not newest_run(warehouse, key.review):
                return
    except NoWarehouse:
        return
    except ReviewError:
        pass  # It cannot be read just now, and may well hold the review.
    cause = f"Its records are whole only to the end of {key.quarter}."
    try:
        run_calendar(key.review, evaluation.inputs, evaluation.connection, due)
    except ReviewError as error:
        cause = str(error)
    raise ReviewError(
        f"{due} is due, and cannot be run. {cause}\n"
        f"To run {key.quarter} instead, name the review: losscost run {as_typed(evaluation.request.folder)}"
    )
