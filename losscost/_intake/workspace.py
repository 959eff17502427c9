"""Prepares the database in which files are read."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.errors import ReviewError

from .declarations.tables import SQL_TYPES, Column
from .files.source import STAGING

Shapes = Mapping[str, Mapping[str, Column]]
# The folder for copies of the files while they are read, if not the usual one.
Scratch = Path | None


@contextmanager
def raw_workspace(connection: Connection, shapes: Shapes, kept: Collection[str] = ()) -> Iterator[Scratch]:
    """Make empty raw tables, and a schema for rows that are being reshaped. Give the folder of the database's file."""
    statements = [f"create schema if not exists raw; create schema if not exists {STAGING}"]
    for name in shapes.keys() - set(kept):
        shape = ", ".join(f'"{column.name}" {SQL_TYPES[column.type]}' for column in shapes[name].values())
        statements.append(f"create or replace table raw.{name} ({shape})")
    connection.execute(f"begin; {'; '.join(statements)}; commit")
    [(database,)] = connection.sql(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()
    try:
        yield Path(database).parent if database else None
    finally:
        connection.execute(f"drop schema {STAGING} cascade")


@contextmanager
def naming_unreadable(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ReviewError(f"{error.filename or folder} cannot be read: {error.strerror or error}.") from None
