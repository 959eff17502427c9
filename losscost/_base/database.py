"""DuckDB connections as the product opens them, and quoting for SQL that cannot take parameters."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path

import duckdb

from .machine import own_share

Connection = duckdb.DuckDBPyConnection


def connect(path: Path | None = None, spill_to: Path | None = None) -> Connection:
    """Open a file read-write, or an in-memory database. It never downloads an extension.

    A database that has a file, or a folder to `spill_to`, keeps to this process's share of the machine.
    """
    share = own_share()
    connection = duckdb.connect(str(path)) if path else duckdb.connect(config={"threads": share.threads})
    # In a notebook, `set enable_progress_bar` fails unless ipywidgets is installed.
    connection.execute("set autoinstall_known_extensions = false; pragma disable_progress_bar")
    if spill_to:
        connection.execute(f"set temp_directory = {literal(spill_to)}")
    if path or spill_to:
        # Beyond the limit DuckDB spills to a folder beside the file. dbt shares the open database, and so the limit.
        connection.execute(f"set threads = {share.threads}; set memory_limit = '{share.memory_bytes}B'")
    return connection


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def columns_of(shape: str) -> list[tuple[str, str]]:
    """The names and types in a shape such as `line varchar, losses double`."""
    return [(name, data_type) for name, data_type in map(str.split, shape.split(","))]


def rows_query(shape: str, rows: Iterable[Sequence[object]]) -> str:
    """A query of these rows. They travel as one text, which is many times quicker than a parameter for each cell."""
    cells = (
        f"(cells->>{number})::{data_type} as {identifier(name)}"
        for number, (name, data_type) in enumerate(columns_of(shape))
    )
    # NaN is how pandas says null.
    text = json.dumps([[None if cell != cell else cell for cell in row] for row in rows], default=str)
    return f"select {', '.join(cells)} from (select unnest({literal(text)}::json[]) as cells)"
