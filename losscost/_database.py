"""DuckDB connections as the product opens them, and quoting for SQL that cannot take parameters."""

from pathlib import Path

import duckdb

from ._machine import own_share

Connection = duckdb.DuckDBPyConnection


def connect(path: Path | None = None) -> Connection:
    """Open a file read-write, or an in-memory database. It never downloads an extension."""
    share = own_share()
    connection = duckdb.connect(str(path) if path else ":memory:")
    connection.execute("set autoinstall_known_extensions = false; set enable_progress_bar = false")
    if path:
        # Beyond the limit DuckDB spills to a folder beside the file. dbt shares the open database, and so the limit.
        connection.execute(f"set threads = {share.threads}; set memory_limit = '{share.memory_bytes}B'")
    return connection


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"
