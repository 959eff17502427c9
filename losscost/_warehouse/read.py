"""Reading the warehouse, through a connection that can change nothing."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import duckdb

from losscost._base.database import Connection, connect, identifier, literal
from losscost._base.errors import PassingError, ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._base.system import IS_WINDOWS
from losscost._base.waiting import MOMENT_SECONDS, Wait

from .file import FORMAT_TABLE, attach_read_only

# Without external access DuckDB still lets a query write to the attached file's own path, so the file system goes too.
_SEAL = """
    use warehouse;
    set temp_directory = '';
    set python_enable_replacements = false;
    set autoload_known_extensions = false;
    set enable_external_access = false;
    set disabled_filesystems = 'LocalFileSystem';
    set lock_configuration = true
"""


class NoWarehouse(ReviewError):
    """Nothing has been published in this home yet."""


@contextmanager
def open_warehouse(home: Home) -> Iterator[Connection]:
    """A read-only connection to the warehouse. It sees no run that ends later; on Windows it holds that run up."""
    # Attached, not opened: DuckDB shares an opened path within a process, and would serve the file from before a swap.
    with connect() as connection:
        if not (home.warehouse.exists() and _attach(connection, home)):
            raise NoWarehouse(f"There is no warehouse in {home.root} yet. Make one with `losscost run`.")
        connection.execute(_SEAL)
        yield connection


@contextmanager
def open_if_readable(home: Home) -> Iterator[Connection | None]:
    """Give None if there is no warehouse or it cannot be read now, for those who only ask ahead of time."""
    with ExitStack() as opened:
        try:
            connection = opened.enter_context(open_warehouse(home))
        except ReviewError:
            connection = None
        yield connection


def _attach(connection: Connection, home: Home) -> bool:
    """On Windows the file may be out of reach while a run swaps it."""
    wait = Wait(MOMENT_SECONDS if IS_WINDOWS else 0)
    while True:
        try:
            return attach_read_only(connection, home.warehouse)
        except PassingError:
            if not wait.pause():
                raise


def has_table(connection: Connection, name: str) -> bool:
    here = f"database_name = current_database() and schema_name = 'main' and table_name = {literal(name)}"
    return bool(connection.sql(f"from duckdb_tables() where {here}").fetchall())


def is_held_open(home: Home, run_id: str) -> bool:
    """Whether this process's own `duckdb.connect` would still be served the warehouse from before that run."""
    try:
        with duckdb.connect(home.warehouse, read_only=True) as connection:
            return not connection.execute("select 1 from main.runs where run_id = ?", [run_id]).fetchall()
    except duckdb.Error as error:
        # It is open with other settings.
        return isinstance(error, duckdb.ConnectionException)


def belongs_to(key: RunKey) -> str:
    """The SQL condition that picks one run's rows."""
    return f"review = {literal(key.review)} and quarter = {literal(key.quarter)} and scenario = {literal(key.scenario)}"


def run_rows(connection: Connection, table: str, key: RunKey) -> list[dict[str, Any]]:
    """One run's rows of a table, in the order of its key, without review, quarter and scenario."""
    result = connection.execute(
        f"select * exclude (review, quarter, scenario) from main.{identifier(table)} where {belongs_to(key)}"
    )
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def stored_runs(connection: Connection, review: str) -> list[RunKey]:
    """Every stored run of a review, oldest quarter first."""
    rows = connection.execute(f"select quarter, scenario from main.runs where review = {literal(review)}").fetchall()
    return sorted(RunKey(review, quarter, scenario) for quarter, scenario in rows)


def is_stored(connection: Connection, key: RunKey) -> bool:
    """A warehouse that is being written for the first time has no table of runs yet."""
    return has_table(connection, "runs") and key in stored_runs(connection, key.review)


def no_such_review(connection: Connection, review: str) -> ReviewError:
    known = [name for (name,) in connection.sql("select distinct review from main.runs order by all").fetchall()]
    return ReviewError(f"The warehouse has no run of {review}. It has these reviews: {', '.join(known) or 'none'}.")


def newest_run(connection: Connection, review: str) -> RunKey | None:
    """The run of a review that schema `latest` shows."""
    return max((key for key in stored_runs(connection, review) if key.scenario == BASE_SCENARIO), default=None)


def stored_kind(connection: Connection, key: RunKey) -> str:
    found = connection.sql(f"select kind from main.runs where {belongs_to(key)}").fetchone()
    if found is None:
        raise ReviewError(f"The warehouse has no run of {key.review} for {key.quarter}, scenario {key.scenario}.")
    return str(found[0])


def result_table_names(connection: Connection) -> list[str]:
    """The tables that runs write to."""
    return [name for (name,) in connection.sql(f"select unnest(result_tables) from main.{FORMAT_TABLE}").fetchall()]
