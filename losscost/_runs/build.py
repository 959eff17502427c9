"""A run's own DuckDB file, in which every table is built and checked before any is published."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb
from filelock import FileLock, Timeout

from losscost._base.database import Connection, connect, identifier
from losscost._base.digests import digest
from losscost._base.errors import ReviewError
from losscost._base.paths import Home, RunKey
from losscost._base.system import at_any_length, move
from losscost._base.turns import TURN_SECONDS, turn
from losscost._intake.declarations.records import BENCHMARK, CLAIMS
from losscost._intake.kind_inputs import raw_columns
from losscost._intake.load import Inputs, load_review
from losscost._kinds import INPUTS, kind_named

from .calendar import run_calendar
from .continuity import carrying_warnings
from .ledger import Ledger
from .request import Request
from .run_tables import DESCRIPTIONS, add_warnings, describe_run, read_review

_LOCK = "in_use.lock"
# Choosing how to compress each column is half the time that it takes to close a build of so few bytes.
_SMALL = 64_000_000


class Published(str):
    """The stage at which the results are in the warehouse, and their exhibits are begun."""

    key: RunKey


@dataclass
class Build:
    """`reports` holds what there is to report of each table that this run has built, or kept, and checked.

    A resumed build is the finished work of an earlier run. `on_stage` hears the name of each stage as it starts.
    """

    home: Home
    run_id: str
    on_stage: Callable[[str], None] = lambda stage: None
    request: Request = field(init=False, repr=False)
    inputs: Inputs = field(init=False, repr=False)
    ledger: Ledger = field(default_factory=lambda: Ledger(is_kept=False))
    reports: dict[str, list[Any]] = field(default_factory=dict)
    is_resumed: bool = False
    # A backfill came to a locked quarter.
    is_passed_over: bool = False
    # Why the exhibits failed, after the results were published.
    exhibits_error: str = ""
    _review: dict[str, Any] = field(default_factory=dict)
    _database: Connection | None = None

    @property
    def folder(self) -> Path:
        return self.home.builds / self.run_id

    @property
    def file(self) -> Path:
        return self.folder / "build.duckdb"

    @property
    def has_inputs(self) -> bool:
        return bool(self._review)

    def announce(self, stage: str) -> None:
        if self.has_inputs:
            tables = {file.table for file in self.inputs.files}
            if stage in kind_named(self._review["kind"]).idle_stages(tables):
                return
        self.on_stage(stage)

    def connect(self) -> Connection:
        """The file stays open between connections, because each opening and closing costs a checkpoint."""
        if self._database is None:
            self._database = connect(self.file)
        return self._database.cursor()

    def close(self) -> None:
        """Let go of the file, so that it can be attached elsewhere. The next connection opens it again."""
        if self._database is not None:
            database, self._database = self._database, None
            with database:
                if (
                    sum(path.stat().st_size for path in self.folder.glob(f"{self.file.name}*") if path.is_file())
                    < _SMALL
                ):
                    database.execute("set force_compression = 'uncompressed'")

    def review(self) -> dict[str, Any]:
        """The one row of `raw.review` and of `raw.run`."""
        return self._review

    def key(self) -> RunKey:
        return RunKey(self._review["review"], self._review["quarter"], self._review["scenario"])

    def load_inputs(self, request: Request) -> None:
        self.request, scenario = request, request.scenario
        with self.connect() as connection:
            self.inputs = inputs = load_review(request.folder, INPUTS, connection, request.what_if, self.ledger.intake)
            dates = run_calendar(request.folder.name, inputs, connection, request.quarter)
            self._keep_to(connection, inputs)
            key = RunKey(request.folder.name, dates.quarter, scenario)
            described = describe_run(connection, key, self.run_id, inputs, dates)
            add_warnings(connection, carrying_warnings(self.home, connection), inputs)
            for table in DESCRIPTIONS:
                self.ledger.stamp(table, digest(described[table]))
            self._note_inputs(connection, inputs)
        self._read_review()

    def resume(self, finished: Path) -> None:
        """Take an earlier run's finished file in place of this one."""
        self.close()
        move(finished, self.file)
        self.is_resumed, self.ledger = True, Ledger(is_kept=False)
        self._read_review()

    def _read_review(self) -> None:
        with self.connect() as connection:
            self._review = read_review(connection)

    def _keep_to(self, connection: Connection, inputs: Inputs) -> None:
        """A review of another kind or form builds other tables, and one that was left over would be published."""
        shape = inputs.settings.kind, inputs.settings.form
        if self.ledger.shape not in (None, shape):
            self.ledger.forget()
            built = "from information_schema.tables where table_schema <> 'raw'"
            for schema, name, sort in connection.sql(f"select table_schema, table_name, table_type {built}").fetchall():
                connection.execute(f"drop {sort.removeprefix('BASE ')} {schema}.{identifier(name)}")
        self.ledger.shape = shape

    def _note_inputs(self, connection: Connection, inputs: Inputs) -> None:
        if self.ledger.intake is None:
            return
        given = {file.table for file in inputs.files}
        for name in raw_columns(INPUTS):
            read_as = CLAIMS if name == BENCHMARK else name
            if read_as in self.ledger.intake.tables:
                self.ledger.stamp(f"raw.{name}", self.ledger.intake.tables[read_as].stamp)
            elif read_as in given:
                self.ledger.note(connection, f"raw.{name}", recipe=self.run_id)
            else:
                self.ledger.stamp(f"raw.{name}", "empty")


@contextmanager
def open_build(home: Home, run_id: str, on_stage: Callable[[str], None] = lambda stage: None) -> Iterator[Build]:
    """The build of a run, which is removed when the block ends."""
    if any("?" in part for part in home.root.parts[1:]):
        raise ReviewError(
            f"DuckDB cannot write under {home.root}, as its path has a question mark. Give another --home."
        )
    build = Build(home, run_id, on_stage)
    in_use = FileLock(build.folder / _LOCK, thread_local=False)
    with _cleaning(home):
        _remove_abandoned(home)
        build.folder.mkdir()
        in_use.acquire(timeout=TURN_SECONDS)
    try:
        yield build
    finally:
        with suppress(duckdb.Error):  # On a full disk it cannot be closed cleanly, and need not be.
            build.close()
        with _cleaning(home):
            in_use.release()
            _remove(build.folder)


def is_in_use(home: Home, run_id: str) -> bool:
    """Whether a live process, on this machine or another, holds the run's build."""
    with _cleaning(home):
        return (home.builds / run_id).is_dir() and _is_held(home.builds / run_id)


def remove_abandoned(home: Home) -> None:
    with _cleaning(home):
        _remove_abandoned(home)


def _cleaning(home: Home) -> AbstractContextManager[None]:
    return turn(home.builds / "cleaning.lock", "clearing up after a run")


def _remove_abandoned(home: Home) -> None:
    """A build whose lock is free belongs to a run that was killed."""
    for folder in home.builds.iterdir():
        if folder.is_dir() and not _is_held(folder):
            _remove(folder)


def _remove(folder: Path) -> None:
    """dbt's files lie some 200 characters deep in it."""
    shutil.rmtree(at_any_length(folder), ignore_errors=True)


def _is_held(folder: Path) -> bool:
    try:
        with FileLock(folder / _LOCK, timeout=0):
            return False
    except Timeout:
        return True
