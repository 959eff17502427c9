"""Locks, which protect a filed quarter's base results. They are rows of the warehouse, so a copy of it keeps them."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from losscost._base.database import Connection, literal
from losscost._base.errors import PassingError, ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey

from .catalog import ResultColumn, ResultTable
from .file import WarehouseBusy
from .folders import require_own_folder
from .names import require_distinct
from .read import NoWarehouse, has_table, open_warehouse, stored_runs
from .schema import RUN_COLUMNS, ensure_table
from .swap import edit_warehouse

_LOCKS = ResultTable(
    "locked_quarters",
    "The quarters whose base results `losscost lock` protects. One row per review and quarter.",
    (*RUN_COLUMNS[:2], ResultColumn("locked_at", "TIMESTAMP", "When it was locked or last forced, in UTC.")),
    ("review", "quarter"),
)


class Locked(PassingError):
    """The quarter is filed. That is no fault of the review's files."""


def locked_runs(connection: Connection) -> set[RunKey]:
    if not has_table(connection, _LOCKS.name):
        return set()
    return {RunKey(*row) for row in connection.sql(f"select review, quarter from main.{_LOCKS.name}").fetchall()}


def locked_at(connection: Connection, key: RunKey) -> datetime | None:
    if key not in locked_runs(connection):
        return None
    when: datetime = connection.sql(f"select locked_at from main.{_LOCKS.name} where {_quarter(key)}").fetchall()[0][0]
    return when


def renew_lock(connection: Connection, key: RunKey) -> None:
    """Figures that were forced in are protected as the old ones were, but they were not there on the old date."""
    if key in locked_runs(connection):
        connection.execute(f"update main.{_LOCKS.name} set locked_at = ? where {_quarter(key)}", [_now()])


def require_allowed(connection: Connection, key: RunKey, force: bool) -> None:
    """Whether a run may be stored under this key."""
    require_distinct(connection, key)
    if not force and key in locked_runs(connection):
        raise Locked(
            f"{key.quarter} of {key.review} is locked, so its results were left as they are. To replace them, use "
            "`losscost run` with --force (and no --watch), or lift the lock with `losscost lock --undo`."
        )


def refuse_early(home: Home, key: RunKey, force: bool, folder: Path | None = None) -> None:
    """Spare a run whose results the warehouse would refuse. Publishing tests again, and has the last word."""
    with suppress(NoWarehouse, WarehouseBusy), open_warehouse(home) as connection:
        if folder:
            require_own_folder(connection, home, folder)
        require_allowed(connection, key, force)


def set_lock(
    home: Home, key: RunKey, locked: bool, before: Callable[[Connection], None] = lambda connection: None
) -> bool:
    """Lock or unlock a stored quarter. False if it was so already.

    `before` may refuse. No run or removal can come between it and the change.
    """

    def is_needed(connection: Connection) -> bool:
        is_locked = key in locked_runs(connection)
        # An earlier release could leave a lock on a quarter that was removed, and that can be lifted.
        if locked or not is_locked:
            _require_stored(connection, key)
        return is_locked != locked

    def edit(connection: Connection) -> bool:
        if not is_needed(connection):
            return False
        if key in stored_runs(connection, key.review):
            before(connection)
        ensure_table(connection, _LOCKS)
        connection.execute(f"delete from main.{_LOCKS.name} where {_quarter(key)}")
        if locked:
            row = [key.review, key.quarter, _now()]
            connection.execute(f"insert into main.{_LOCKS.name} (review, quarter, locked_at) values (?, ?, ?)", row)
        return True

    with open_warehouse(home) as connection:
        if not is_needed(connection):
            return False
    return edit_warehouse(home, edit)


def _quarter(key: RunKey) -> str:
    return f"review = {literal(key.review)} and quarter = {literal(key.quarter)}"


def _now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def _require_stored(connection: Connection, key: RunKey) -> None:
    quarters = [run.quarter for run in stored_runs(connection, key.review) if run.scenario == BASE_SCENARIO]
    if key.quarter in quarters:
        return
    if quarters:
        raise ReviewError(f"{key.review} has no base results for {key.quarter}. It has them for {', '.join(quarters)}.")
    reviews = [review for (review,) in connection.sql("select distinct review from main.runs order by all").fetchall()]
    others = f"Its reviews are {', '.join(reviews)}." if reviews else "It is empty."
    raise ReviewError(f"The warehouse has no base results of {key.review}. {others}")
