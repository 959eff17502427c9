"""The only way to change the warehouse: edit a copy, then swap it in.

DuckDB cannot write a file that anyone has open, even read-only. A swap never waits for readers, and whatever stops it
leaves the old file whole.
"""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import duckdb
from filelock import FileLock

from losscost._base.database import Connection, connect, literal
from losscost._base.errors import PassingError, ReviewError
from losscost._base.paths import Home

from .file import WarehouseBusy, attach_read_only

DEFAULT_WAIT_SECONDS = 30.0
# DuckDB reports a full disk as any of these, depending on whether it was writing, committing or checkpointing.
_WRITE_FAILURES = (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException)


@contextmanager
def edit_warehouse(home: Home) -> Iterator[Connection]:
    """Give a read-write connection to a copy, which becomes the warehouse if the block ends without an error.

    Editors take turns. The copy is empty if there is no warehouse yet.
    """
    scratch = home.root / ".publishing"
    try:
        home.root.mkdir(parents=True, exist_ok=True)
        with FileLock(home.root / ".warehouse.lock"), ExitStack() as held:
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir()
            held.callback(shutil.rmtree, scratch, ignore_errors=True)
            draft = scratch / "next.duckdb"
            existed = home.warehouse.exists()
            if existed:
                _hold_and_copy(home.warehouse, draft, held)
            with connect(draft) as connection:
                yield connection
                # Closing would checkpoint too, but it hides a failure.
                connection.execute("checkpoint next")
            if existed:
                shutil.copymode(home.warehouse, draft)
            elif home.warehouse.exists():
                raise WarehouseBusy(f"Another program created {home.warehouse} just now. Close it and try again.")
            _replace(draft, home.warehouse)
    except _WRITE_FAILURES as error:
        raise PassingError(
            f"Could not write the warehouse {home.warehouse}, which is as it was. "
            f"Check that the disk has room for a second copy of it, and that the folder can be written. ({error})"
        ) from error


def _hold_and_copy(warehouse: Path, draft: Path, held: ExitStack) -> None:
    """Copy the file, and keep writers out of it until `held` closes: their changes would be lost in the swap."""
    if _logs(warehouse):
        _attach_when_free(warehouse).close()
        # A crashed writer left a log. Folding it in fails while a reader has the file; it then goes with the copy.
        with suppress(duckdb.IOException, duckdb.BinderException), connect() as connection:
            connection.execute(f"attach {literal(warehouse)} as warehouse; checkpoint warehouse")
    held.enter_context(_attach_when_free(warehouse))
    # Closing any handle on a file drops all of this process's locks on it, so this one stays open too.
    source = held.enter_context(warehouse.open("rb"))
    with draft.open("wb") as target:
        shutil.copyfileobj(source, target, 1 << 20)
    for log in _logs(warehouse):
        shutil.copyfile(log, draft.with_name(draft.name + log.name.removeprefix(warehouse.name)))


def _attach_when_free(warehouse: Path) -> Connection:
    deadline = time.monotonic() + _wait_seconds()
    while True:
        connection = connect()
        try:
            attach_read_only(connection, warehouse)
        except ReviewError as error:
            connection.close()
            if not isinstance(error, WarehouseBusy) or time.monotonic() >= deadline:
                raise
            time.sleep(0.2)
        else:
            return connection


def _wait_seconds() -> float:
    text = os.environ.get("LOSSCOST_WAIT_SECONDS") or DEFAULT_WAIT_SECONDS
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise ReviewError(f"LOSSCOST_WAIT_SECONDS must be a number of seconds, 0 or more, not {text!r}.")


def _logs(database: Path) -> list[Path]:
    """The write-ahead logs beside a file. DuckDB would replay them into whichever file next has its name."""
    logs = (database.with_name(database.name + suffix) for suffix in (".wal", ".wal.checkpoint", ".wal.recovery"))
    return [log for log in logs if log.exists()]


def _replace(draft: Path, warehouse: Path) -> None:
    with draft.open("r+b") as file:
        os.fsync(file.fileno())
    for log in _logs(warehouse):
        log.unlink()
    draft.replace(warehouse)
    # The swap has happened, so a file system that cannot sync a folder is no reason to report a failure.
    with suppress(OSError):
        folder = os.open(warehouse.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
