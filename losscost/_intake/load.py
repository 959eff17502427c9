"""Loads a review folder into schema `raw`."""

import hashlib
from dataclasses import dataclass, field, replace
from pathlib import Path

import duckdb

from .._database import Connection, literal
from .._errors import ReviewError
from .declaration import SQL_TYPES, Table
from .settings import SETTINGS_FILE, Settings, read_settings
from .tables import TABLES, raw_columns


@dataclass(frozen=True)
class InputFile:
    """`name` is the path within the review folder. `table` is empty for `review.toml`."""

    name: str
    table: str
    sha256: str
    rows: int


@dataclass(frozen=True)
class Inputs:
    """What was read, beside the tables themselves."""

    settings: Settings
    files: list[InputFile]
    warnings: list[str] = field(default_factory=list)


def load_review(folder: Path, connection: Connection, what_if: Path | None = None) -> Inputs:
    """Create every table of schema `raw`, of both kinds, and fill those that the review gives."""
    settings = read_settings(folder)
    connection.execute("create schema if not exists raw")
    for name, columns in raw_columns().items():
        shape = ", ".join(
            f'"{column.name}" {SQL_TYPES[column.type]}' + (" default ''" if column.type == "text" else "")
            for column in columns.values()
        )
        connection.execute(f"create or replace table raw.{name} ({shape})")

    files = [InputFile(SETTINGS_FILE, "", _sha256(folder / SETTINGS_FILE), 0)]
    for table in TABLES:
        if table.kind != settings.kind or settings.form not in table.forms:
            continue
        paths = [path for path in (folder / table.folder).glob(f"{table.name}.*")]
        if not paths and table.is_required(settings.form):
            raise ReviewError(f"{folder / table.folder / table.name}.csv is missing. {table.help}")
        for path in paths:
            rows = _load_csv(path, table, connection)
            files.append(InputFile(path.relative_to(folder).as_posix(), table.name, _sha256(path), rows))
        if what_if and table.name == "selections":
            files.append(_apply_what_if(what_if, table, connection))
    return Inputs(settings, files)


def _apply_what_if(path: Path, selections: Table, connection: Connection) -> InputFile:
    """Each row replaces the selection of the same name, line, coverage and key. An empty value deletes it."""
    connection.execute("create table raw.what_if as from raw.selections limit 0")
    rows = _load_csv(path, replace(selections, name="what_if"), connection)
    connection.execute("""
        delete from raw.selections where (name, line, coverage, key) in (select name, line, coverage, key
        from raw.what_if);
        insert into raw.selections from raw.what_if where value is not null;
        drop table raw.what_if
    """)
    return InputFile(f"what-if:{path.name}", selections.name, _sha256(path), rows)


def _load_csv(path: Path, table: Table, connection: Connection) -> int:
    source = f"read_csv({literal(path)}, all_varchar = true, header = true, delim = ',')"
    if path.suffix == ".parquet":
        source = f"read_parquet({literal(path)})"
    try:
        present = connection.sql(f"select * from {source}").columns
        values = []
        for column in table.columns:
            if column.name not in present and not column.optional:
                raise ReviewError(f"{path} has no column {column.name}. {column.help}")
            cell = f'"{column.name}"' if column.name in present else "null"
            empty = "''" if column.type == "text" else "null" if column.default is None else str(column.default)
            if not column.optional:
                empty = f"error('{column.name} is empty in a row')"
            values.append(f'coalesce({cell}::{SQL_TYPES[column.type]}, {empty}) as "{column.name}"')
        counted = connection.execute(f"insert into raw.{table.name} by name select {', '.join(values)} from {source}")
    except duckdb.Error as error:
        raise ReviewError(f"{path} cannot be read: {str(error).splitlines()[0]}") from None
    return int(counted.fetchall()[0][0])


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
