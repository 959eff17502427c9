"""A run's own DuckDB file, in which every table is built and checked before any is published."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
from filelock import FileLock, Timeout

from . import __version__
from ._database import Connection, connect
from ._intake.calendar import Calendar, run_calendar
from ._intake.load import Inputs, load_review
from ._paths import Home, RunKey
from ._reviews import Request

_LOCK = "in_use.lock"
_RUN_TABLES = """
create or replace table raw.input_files (file varchar, input_table varchar, sha256 varchar, row_count bigint);
create or replace table raw.prior_effective_dates (line varchar, prior_effective_date date);
create or replace table run_warnings (table_name varchar, message varchar);
create or replace table run_checks (
    suite varchar, table_name varchar, rule varchar, is_blocking boolean, passed boolean, failing_rows bigint
);
create schema if not exists iterated;
create or replace table raw.review (
    review varchar, quarter varchar, scenario varchar,
    kind varchar, form varchar, state varchar, title varchar, source varchar, rounding varchar,
    evaluation_date date, effective_date date, prior_effective_date date,
    latest_year_ending date, history_start_date date, records_through date,
    run_at timestamp, run_id varchar, product_version varchar
);
"""


@dataclass
class Build:
    """`built` holds what there is to report of each table that is built and checked.

    A resumed build is the kept work of an earlier run.
    """

    home: Home
    run_id: str
    request: Request = field(init=False, repr=False)
    built: dict[str, list[Any]] = field(default_factory=dict)
    is_resumed: bool = False
    _database: Connection | None = None

    @property
    def folder(self) -> Path:
        return self.home.builds / self.run_id

    @property
    def file(self) -> Path:
        return self.folder / "build.duckdb"

    @property
    def has_inputs(self) -> bool:
        return self.file.exists()

    def connect(self) -> Connection:
        """The file stays open between connections, because each opening and closing costs a checkpoint."""
        if self._database is None:
            self._database = connect(self.file)
        return self._database.cursor()

    def close(self) -> None:
        """Let go of the file, so that it can be attached elsewhere. The next connection opens it again."""
        if self._database is not None:
            self._database.close()
            self._database = None

    def review(self) -> dict[str, Any]:
        """The one row of `raw.review`."""
        with self.connect() as connection:
            row = connection.sql("from raw.review")
            return dict(zip(row.columns, row.fetchall()[0], strict=True))

    def key(self) -> RunKey:
        review = self.review()
        return RunKey(review["review"], review["quarter"], review["scenario"])

    def load_inputs(self, request: Request) -> None:
        self.request = request
        with self.connect() as connection:
            inputs = load_review(request.folder, connection, request.what_if)
            dates = run_calendar(request.folder.name, inputs.settings, connection, request.quarter)
            self._describe_run(connection, request, inputs, dates)

    def _describe_run(self, connection: Connection, request: Request, inputs: Inputs, dates: Calendar) -> None:
        settings = inputs.settings
        connection.execute(_RUN_TABLES)
        review = (
            *(request.folder.name, dates.quarter, request.scenario),
            *(settings.kind, settings.form, settings.state, settings.title, settings.source, settings.rounding),
            *(dates.evaluation_date, dates.effective_date, dates.prior_effective_date),
            *(dates.latest_year_ending, dates.history_start_date, dates.records_through),
            *(datetime.now(UTC).replace(tzinfo=None), self.run_id, __version__),
        )
        insert_rows(connection, "raw.review", [review])
        insert_rows(connection, "raw.prior_effective_dates", list(settings.prior_effective_date_by_line.items()))
        insert_rows(connection, "raw.input_files", [(f.name, f.table, f.sha256, f.rows) for f in inputs.files])
        insert_rows(connection, "run_warnings", [("inputs", warning) for warning in dict.fromkeys(inputs.warnings)])


def run_table_columns(table: str) -> list[tuple[str, str]]:
    """The names and types of a table that describes the run."""
    declared = _RUN_TABLES.partition(f"table {table} (")[2].partition(");")[0]
    return [(name, data_type) for name, data_type in map(str.split, declared.split(","))]


def insert_rows(connection: Connection, table: str, rows: Sequence[Sequence[object]]) -> None:
    if rows:
        row = f"({', '.join('?' * len(rows[0]))})"
        connection.execute(f"insert into {table} values {', '.join([row] * len(rows))}", [v for r in rows for v in r])


_OPEN_BUILDS: dict[str, Build] = {}


@contextmanager
def open_build(home: Home, run_id: str) -> Iterator[Build]:
    """The build of a run. Whoever opens it first holds it, and removes it when done."""
    if run_id in _OPEN_BUILDS:
        yield _OPEN_BUILDS[run_id]
        return
    build = Build(home, run_id)
    in_use = FileLock(build.folder / _LOCK, thread_local=False)
    with _cleaning(home):
        _remove_abandoned(home)
        build.folder.mkdir()
        in_use.acquire()
    _OPEN_BUILDS[run_id] = build
    try:
        yield build
    finally:
        with suppress(duckdb.Error):  # On a full disk it cannot be closed cleanly, and need not be.
            _OPEN_BUILDS.pop(run_id).close()
        with _cleaning(home):
            in_use.release()
            shutil.rmtree(build.folder, ignore_errors=True)


def is_in_use(home: Home, run_id: str) -> bool:
    """Whether a live process, on this machine or another, holds the run's build."""
    with _cleaning(home):
        return (home.builds / run_id).is_dir() and _is_held(home.builds / run_id)


def remove_abandoned(home: Home) -> None:
    with _cleaning(home):
        _remove_abandoned(home)


def _cleaning(home: Home) -> FileLock:
    home.builds.mkdir(parents=True, exist_ok=True)
    return FileLock(home.builds / "cleaning.lock")


def _remove_abandoned(home: Home) -> None:
    """A build whose lock is free belongs to a run that was killed."""
    for folder in home.builds.iterdir():
        if folder.is_dir() and not _is_held(folder):
            shutil.rmtree(folder, ignore_errors=True)


def _is_held(folder: Path) -> bool:
    try:
        with FileLock(folder / _LOCK, timeout=0):
            return False
    except Timeout:
        return True
