"""Opening the warehouse file: who holds it, whether it is ours, and which format it has."""

import re
from pathlib import Path

import duckdb

from losscost._base.database import Connection, literal
from losscost._base.errors import PassingError, ReviewError

FORMAT_VERSION = 1
FORMAT_TABLE = "warehouse_format"


class WarehouseBusy(PassingError):
    """Another program has the warehouse open for writing. The same command will work once it lets go."""


def attach_read_only(connection: Connection, path: Path) -> bool:
    """Attach the file as `warehouse`, and refuse it unless this release understands it.

    False means a database with nothing in it, which is what a client leaves when it opens the path before any run.
    """
    try:
        connection.execute(f"attach {literal(path)} as warehouse (type duckdb, read_only)")
    except duckdb.Error as error:
        holder = _holder(str(error))
        if holder:
            raise WarehouseBusy(
                f"The warehouse {path} is open for writing in {holder}. "
                "Close that connection, or open it read-only, and try again."
            ) from error
        raise ReviewError(f"{path} cannot be opened as a losscost warehouse. DuckDB says: {error}") from error
    return _check_format(connection, path)


def _holder(message: str) -> str | None:
    """Who has the file, if that is what DuckDB's message is about."""
    if found := re.search(r"(?:lock is held|already open) in\s+(.*?)\s*\(PID (\d+)\)", message):
        return f"{found[1] or 'another program'} (PID {found[2]})"
    if "Unique file handle conflict" in message:
        return "another connection of this program"
    if "Could not set lock" in message:
        found = re.search(r"PID \d+", message)
        return f"another program ({found[0]})" if found else "another program"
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
