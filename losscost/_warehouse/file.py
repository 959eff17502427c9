"""Opening the warehouse file: who holds it, whether it is ours, and which format it has."""

import re
from pathlib import Path

import duckdb

from losscost._base.database import Connection, literal
from losscost._base.errors import PassingError, ReviewError
from losscost._base.system import IS_WINDOWS

from .holders import THIS_PROGRAM

FORMAT_VERSION = 1
FORMAT_TABLE = "warehouse_format"
UNNAMED = "another program"
# A DuckDB file's first three blocks, in which it counts its checkpoints. Whatever it holds comes after them.
HEADER_BYTES = 3 * 4096

_DENIED = re.compile(r'Cannot open file ".*": .*denied')


class WarehouseBusy(PassingError):
    """Another program is in the way. The same command will work once it lets go of the warehouse."""


class WarehouseOpen(WarehouseBusy):
    """A program has the file open: for writing, or on Windows in any way."""

    def __init__(self, path: Path, holder: str, is_writer: bool) -> None:
        self.path, self.holder, self.is_writer = path, holder, is_writer
        if holder == UNNAMED:
            holder += ", such as a SQL client, here or on another computer"
        if is_writer:
            advice = "Close that connection" if IS_WINDOWS else "Close that connection, or open it read-only"
            super().__init__(f"The warehouse {path} is open for writing in {holder}. {advice}, and try again.")
        else:
            super().__init__(
                f"The warehouse {path} is open in {holder}. Windows cannot replace a file that is open, even "
                "read-only. Close that connection, and try again."
            )


def attach_read_only(connection: Connection, path: Path) -> bool:
    """Attach the file as `warehouse`, and refuse it unless this release understands it.

    False means a database with nothing in it, which is what a client leaves when it opens the path before any run.
    """
    try:
        connection.execute(f"attach {literal(path)} as warehouse (type duckdb, read_only)")
    except UnicodeDecodeError as error:  # Windows gave DuckDB its reason in the computer's own language.
        raise WarehouseOpen(path, UNNAMED, is_writer=True) from error
    except duckdb.Error as error:
        if holder := _holder(str(error)):
            raise WarehouseOpen(path, holder, is_writer=True) from error
        if _DENIED.search(str(error)):
            raise PassingError(
                f"You are not allowed to read the warehouse {path}. Ask its owner for access."
            ) from error
        if "created with a newer version of DuckDB" in str(error):
            if is_blank(path):
                return False
            raise ReviewError(
                f"{path} cannot be read: it was made with a newer DuckDB than losscost has. It is not empty, so it "
                f"was left as it is. Move it away, with any {path.name}.wal, or choose another --home."
            ) from error
        raise ReviewError(f"{path} cannot be opened as a losscost warehouse. DuckDB says: {error}") from error
    return _check_format(connection, path)


def is_blank(path: Path) -> bool:
    """Whether nothing was ever stored in a database, whichever DuckDB made it."""
    return path.stat().st_size == HEADER_BYTES and not any(log.stat().st_size for log in logs_of(path))


def logs_of(database: Path) -> list[Path]:
    """The write-ahead logs beside a file. DuckDB would replay them into whichever file next has its name."""
    logs = (database.with_name(database.name + suffix) for suffix in (".wal", ".wal.checkpoint", ".wal.recovery"))
    return [log for log in logs if log.exists()]


def _holder(message: str) -> str | None:
    """Who has the file, if that is what DuckDB's message is about."""
    if found := re.search(r"(?:lock is held|already open) in\s+(.*?)\s*\(PID (\d+)\)", message):
        return f"{found[1] or UNNAMED} (PID {found[2]})"
    if "Unique file handle conflict" in message:
        return THIS_PROGRAM
    if "Could not set lock" in message:
        found = re.search(r"PID \d+", message)
        return f"{UNNAMED} ({found[0]})" if found else UNNAMED
    # A sharing violation. Its words depend on the computer's language.
    if IS_WINDOWS and "Cannot open file" in message and not _DENIED.search(message):
        return UNNAMED
    return None


def _check_format(connection: Connection, path: Path) -> bool:
    try:
        versions = connection.execute(f"select format_version from warehouse.main.{FORMAT_TABLE}").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException):
        versions = []
        contents = "select 1 from information_schema.tables where table_catalog = 'warehouse'"
        if not connection.execute(contents).fetchall():
            return False
    if len(versions) != 1 or not isinstance(versions[0][0], int):
        raise ReviewError(
            f"{path} is not a losscost warehouse: it records no format version. Move it away, or choose another --home."
        )
    if versions[0][0] > FORMAT_VERSION:
        raise ReviewError(
            f"{path} was written by a newer losscost: it has format {versions[0][0]}, and this release knows "
            f"format {FORMAT_VERSION}. Upgrade losscost, or choose another --home."
        )
    return True
