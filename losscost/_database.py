"""DuckDB connections as the product opens them, and quoting for SQL that cannot take parameters."""

from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection


def connect(path: Path | None = None) -> Connection:
    """Open a file read-write, or an in-memory database. It never downloads an extension."""
    connection = duckdb.connect(str(path) if path else ":memory:")
    connection.execute("set autoinstall_known_extensions = false; set enable_progress_bar = false")
    return connection


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"
