"""A run's own DuckDB file, in which every table is built and checked before any is published."""

import shutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from losscost._base.database import Connection, connect
from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.system import at_any_length, move
from losscost._base.turns import TURN_SECONDS, turn

from .evaluation import Evaluation, Kept
from .request import Request

_LOCK = "in_use.lock"
# Choosing how to compress each column is half the time that it takes to close a build of so few bytes.
_SMALL = 64_000_000


@dataclass
class Build:
    """The file, and the evaluation of the review in it. `kept` is there if the file will serve a later run."""

    home: Home
    run_id: str
    evaluation: Evaluation = field(init=False, repr=False)
    kept: Kept | None = None
    # The file is the finished work of an earlier run.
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
        return hasattr(self, "evaluation")

    def connect(self) -> Connection:
        """Give a connection. The file stays open, because each opening and closing costs a checkpoint."""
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

    def load_inputs(self, request: Request) -> Evaluation:
        self.evaluation = Evaluation(self.connect(), self.home, request, self.run_id, self.kept)
        return self.evaluation

    def resume(self, finished: Path) -> None:
        """Take an earlier run's finished file in place of this one."""
        self.close()
        move(finished, self.file)
        self.is_resumed, self.kept = True, None
        self.evaluation.connection = self.connect()
        [(self.evaluation.review["run_id"],)] = self.evaluation.connection.sql("select run_id from raw.run").fetchall()


@contextmanager
def open_build(home: Home, run_id: str) -> Iterator[Build]:
    """Give a run's build, which is removed when the block ends."""
    if any("?" in part for part in home.root.parts[1:]):
        raise ReviewError(
            f"DuckDB cannot write under {home.root}, as its path has a question mark. Give another --home."
        )
    build = Build(home, run_id)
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
    """Tell whether a live process, on this machine or another, holds the run's build."""
    with _cleaning(home):
        return (home.builds / run_id).is_dir() and _is_held(home.builds / run_id)


def remove_abandoned(home: Home) -> None:
    with _cleaning(home):
        _remove_abandoned(home)


def _cleaning(home: Home) -> AbstractContextManager[None]:
    return turn(home.builds / "cleaning.lock", "clearing up after a run")


def _remove_abandoned(home: Home) -> None:
    """Remove each build whose lock is free, since its run was killed."""
    for folder in home.builds.iterdir():
        if folder.is_dir() and not _is_held(folder):
            _remove(folder)


def _remove(folder: Path) -> None:
    """Remove a build's folder, in which dbt's files lie some 200 characters deep."""
    shutil.rmtree(at_any_length(folder), ignore_errors=True)


def _is_held(folder: Path) -> bool:
    try:
        with FileLock(folder / _LOCK, timeout=0):
            return False
    except Timeout:
        return True
