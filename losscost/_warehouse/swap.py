"""The only way to change the warehouse: edit a copy, then swap it in.

DuckDB cannot write a file that anyone has open, even read-only. A swap waits for readers only on Windows, and whatever
stops it leaves the old file whole.
"""

import errno
import os
import shutil
import stat
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

import duckdb

from losscost._base.database import Connection, connect, literal
from losscost._base.errors import PassingError
from losscost._base.lack_of_memory import lack_of_memory
from losscost._base.paths import Home
from losscost._base.permissions import copy_permissions
from losscost._base.system import IS_WINDOWS
from losscost._base.turns import TURN_SECONDS, NoTurn, turn
from losscost._base.waiting import MOMENT_SECONDS, Wait, patience

from .file import HEADER_BYTES, UNNAMED, WarehouseBusy, WarehouseOpen, attach_read_only, is_blank, logs_of
from .holders import holders_of

T = TypeVar("T")

# DuckDB reports a full disk as any of these, depending on whether it was writing, committing or checkpointing.
_WRITE_FAILURES = (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException)


class _Changed(Exception):
    """Another program wrote to the warehouse after it was copied."""


def edit_warehouse(home: Home, edit: Callable[[Connection], T]) -> T:
    """Call `edit` with a read-write connection to a copy, which becomes the warehouse unless it raises an error.

    Editors take turns. The copy is empty if there is no warehouse yet. If a client writes to the warehouse before the
    swap, `edit` is called again on a new copy.
    """
    seconds = patience()
    wait = Wait(max(seconds, MOMENT_SECONDS) if IS_WINDOWS else seconds)
    try:
        with turn(home.root / ".warehouse.lock", "publishing", TURN_SECONDS + seconds):
            while True:
                try:
                    return _edit_copy(home, edit, wait)
                except _Changed:
                    if not wait.pause():
                        raise WarehouseBusy(
                            f"Another program wrote to {home.warehouse} just now. Close it, and try again."
                        ) from None
    except NoTurn as error:
        raise WarehouseBusy(str(error)) from None
    except _WRITE_FAILURES as error:
        advice = f"Check that the disk has room for a second copy of it, and that the folder can be written. ({error})"
        raise PassingError(
            f"Could not write the warehouse {home.warehouse}, which is as it was. {lack_of_memory(error) or advice}"
        ) from error


def _edit_copy(home: Home, edit: Callable[[Connection], T], wait: Wait) -> T:
    warehouse, scratch = home.warehouse, home.root / ".publishing"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    draft = scratch / "next.duckdb"
    try:
        with ExitStack() as held:
            _when_free(partial(_remove_if_blank, warehouse), wait)
            if existed := warehouse.exists():
                _when_free(partial(_hold_and_copy, warehouse, draft, held), wait)
            copied = _state(warehouse) if existed else None
            with connect(draft) as connection:
                result = edit(connection)
                # Closing would checkpoint too, but it hides a failure.
                connection.execute("checkpoint next")
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            if existed:
                copy_permissions(warehouse, draft)
            if IS_WINDOWS:
                held.close()  # Our own handles would be in the way too.
            _when_free(partial(_replace, draft, warehouse, copied), wait)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    _sync_folder(home.root)
    return result


def _when_free(attempt: Callable[[], None], wait: Wait) -> None:
    while True:
        try:
            return attempt()
        except WarehouseOpen as busy:
            if not wait.pause(partial(_what_for, busy)):
                raise _named(busy) from None


def _named(busy: WarehouseOpen) -> WarehouseOpen:
    holders = holders_of(busy.path) if IS_WINDOWS and busy.holder == UNNAMED else []
    return WarehouseOpen(busy.path, " and ".join(holders), busy.is_writer) if holders else busy


def _what_for(busy: WarehouseOpen) -> str:
    return f"{_named(busy).holder} to close {busy.path}. Close that connection, and losscost goes on by itself."


def _remove_if_blank(warehouse: Path) -> None:
    """A client leaves such a file when it opens the path before any run, and its DuckDB may be newer than ours."""
    if warehouse.exists() and is_blank(warehouse):
        with connect() as connection:
            attach_read_only(connection, warehouse)  # It refuses while a client can still write.
        if is_blank(warehouse):
            with _unless_open(warehouse):
                warehouse.unlink()


def _hold_and_copy(warehouse: Path, draft: Path, held: ExitStack) -> None:
    """Copy the file, and keep writers out of it until `held` closes: their changes would be lost in the swap."""
    if not warehouse.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        raise PassingError(f"The warehouse {warehouse} is marked read-only. Clear that mark, and try again.")
    if logs_of(warehouse):
        _fold_logs_in(warehouse)
    with ExitStack() as opening:
        attach_read_only(opening.enter_context(connect()), warehouse)
        held.push(opening.pop_all())
    # Closing any handle on a file drops all of this process's locks on it, so this one stays open too.
    source = held.enter_context(warehouse.open("rb"))
    with draft.open("wb") as target:
        shutil.copyfileobj(source, target, 1 << 20)
    for log in logs_of(warehouse):
        shutil.copyfile(log, draft.with_name(draft.name + log.name.removeprefix(warehouse.name)))


def _fold_logs_in(warehouse: Path) -> None:
    """A crashed writer left a log. Folding it in fails while a reader has the file; it then goes with the copy."""
    with connect() as connection:
        attach_read_only(connection, warehouse)
    try:
        with connect() as connection:
            connection.execute(f"attach {literal(warehouse)} as warehouse; checkpoint warehouse")
    except (duckdb.IOException, duckdb.BinderException, UnicodeDecodeError):
        if IS_WINDOWS:  # The reader would also stop the swap, after the log was removed for it.
            raise WarehouseOpen(warehouse, UNNAMED, is_writer=False) from None


def _state(warehouse: Path) -> tuple[object, ...]:
    """It differs once a client has written anything, which only on Windows can happen before the swap."""
    if not IS_WINDOWS:
        return ()
    with warehouse.open("rb") as file:
        return file.read(HEADER_BYTES), [(log, log.stat().st_size) for log in logs_of(warehouse)]


def _replace(draft: Path, warehouse: Path, copied: tuple[object, ...] | None) -> None:
    with _unless_open(warehouse):
        if (_state(warehouse) if warehouse.exists() else None) != copied:
            raise _Changed
        for log in logs_of(warehouse):
            log.unlink()
        draft.replace(warehouse)


@contextmanager
def _unless_open(warehouse: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # A Windows share refuses in the same way, whatever system has mounted it.
        if error.errno == errno.EBUSY or (IS_WINDOWS and isinstance(error, PermissionError)):
            raise WarehouseOpen(warehouse, UNNAMED, is_writer=False) from error
        raise


def _sync_folder(folder: Path) -> None:
    """The swap has happened, so a file system that cannot sync a folder is no reason to report a failure."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
