"""Brings a warehouse's tables, views and comments up to the catalog. It adds, and never drops."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import duckdb

from losscost._base.database import Connection, identifier, literal
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO

from .catalog import ResultColumn, ResultTable
from .file import FORMAT_TABLE, FORMAT_VERSION

RUN_COLUMNS = (
    ResultColumn("review", "VARCHAR", "The name of the review's folder."),
    ResultColumn("quarter", "VARCHAR", "The quarter that the review was run for, such as 2019Q3."),
    ResultColumn("scenario", "VARCHAR", "`base`, or the name of the what-if file without its extension."),
)
_FORMAT = ResultTable(
    FORMAT_TABLE,
    "How this file is laid out, for losscost's own use. One row.",
    (
        ResultColumn("format_version", "INTEGER", "A losscost that knows only older formats refuses the file."),
        ResultColumn("result_tables", "VARCHAR[]", "The tables that runs write to. Any other is left alone."),
    ),
    (),
)


@dataclass
class Stored:
    """A table or view as a file has it."""

    comment: str | None
    columns: dict[str, ResultColumn] = field(default_factory=dict)


def stored_tables(connection: Connection, database: str, schema: str) -> dict[str, Stored]:
    """A schema's tables and views, by name."""
    here = f"database_name = {literal(database)} and schema_name = {literal(schema)} and not internal"
    found = connection.execute(
        f"select table_name, comment from duckdb_tables() where {here} "
        f"union all select view_name, comment from duckdb_views() where {here}"
    ).fetchall()
    tables = {name: Stored(comment) for name, comment in found}
    columns = connection.execute(
        f"select table_name, column_name, data_type, comment from duckdb_columns() where {here} order by column_index"
    ).fetchall()
    for table, name, data_type, comment in columns:
        tables[table].columns[name] = ResultColumn(name, data_type, comment or "")
    return tables


def apply_catalog(connection: Connection, tables: Sequence[ResultTable]) -> list[str]:
    """Make what is missing, and return every result table in the file, those of other releases included."""
    stored = stored_tables(connection, "next", "main")
    views = stored_tables(connection, "next", "latest")
    ours: set[str] = set()
    if FORMAT_TABLE in stored:
        names = connection.execute(f"select unnest(result_tables) from {FORMAT_TABLE}").fetchall()
        ours = {name for (name,) in names if name in stored}
    for table in tables:
        if table.name in stored and table.name not in ours:
            raise ReviewError(
                f"The warehouse has a table {table.name} that losscost did not make, and losscost needs that name. "
                "Rename the table and run again."
            )
    ours |= {table.name for table in tables}

    statements = ["create schema if not exists latest"]
    statements += _table_statements(connection, _FORMAT, _FORMAT.columns, stored.get(FORMAT_TABLE))
    for table in tables:
        statements += _table_statements(connection, table, RUN_COLUMNS + table.columns, stored.get(table.name))
    statements += [
        f"delete from {FORMAT_TABLE}",
        f"insert into {FORMAT_TABLE} (format_version, result_tables) "
        f"values ({FORMAT_VERSION}, [{', '.join(literal(name) for name in sorted(ours))}])",
    ]
    connection.execute(";".join(statements))

    stored = stored_tables(connection, "next", "main")
    statements = []
    for table in tables:
        view = Stored(
            f"{table.description} Only each review's newest quarter, scenario base.", stored[table.name].columns
        )
        if views.get(table.name) != view:
            statements += _view_statements(table.name, view)
    if statements:
        connection.execute(";".join(statements))
    return sorted(ours)


def ensure_table(connection: Connection, table: ResultTable) -> None:
    """Make or update a table that is the warehouse's own, and not a run's."""
    stored = stored_tables(connection, "next", "main").get(table.name)
    for statement in _table_statements(connection, table, table.columns, stored):
        connection.execute(statement)


def _table_statements(
    connection: Connection, table: ResultTable, columns: Sequence[ResultColumn], stored: Stored | None
) -> list[str]:
    name = f"main.{identifier(table.name)}"
    statements = []
    if stored is None:
        statements.append(f"create table {name} ({', '.join(f'{identifier(c.name)} {c.data_type}' for c in columns)})")
    if stored is None or stored.comment != table.description:
        statements.append(f"comment on table {name} is {literal(table.description)}")
    for column in columns:
        old = stored.columns.get(column.name) if stored else None
        if stored and old is None:
            statements.append(f"alter table {name} add column {identifier(column.name)} {column.data_type}")
        retyped = old is not None and not same_type(connection, old.data_type, column.data_type)
        if old and retyped:
            _require_lossless(connection, table.name, old, column.data_type)
            statements.append(f"alter table {name} alter {identifier(column.name)} type {column.data_type}")
        if old is None or retyped or old.description != column.description:
            statements.append(f"comment on column {name}.{identifier(column.name)} is {literal(column.description)}")
    return statements


def same_type(connection: Connection, stored: str, declared: str) -> bool:
    """Whether two spellings, such as VARCHAR and text, are one type."""
    return stored == declared.upper() or stored == str(connection.dtype(declared))


def _require_lossless(connection: Connection, table: str, old: ResultColumn, data_type: str) -> None:
    """A column takes a new type only if every stored value survives it."""
    column = identifier(old.name)
    try:
        changed = connection.execute(
            f"select 1 from main.{identifier(table)} "
            f"where {column}::{data_type}::{old.data_type} is distinct from {column} limit 1"
        ).fetchall()
    except duckdb.ConversionException:
        changed = [(1,)]
    if changed:
        raise ReviewError(
            f"The warehouse holds {table}.{old.name} as {old.data_type}, and this release needs {data_type}, which "
            "would change stored results. Use the release that wrote the warehouse, or choose another --home."
        )


def _view_statements(table: str, view: Stored) -> list[str]:
    """The view names no database, so that it survives a renamed file. `runs` decides which quarter is the newest."""
    name = f"latest.{identifier(table)}"
    base = literal(BASE_SCENARIO)
    return [
        f"create or replace view {name} as select * from main.{identifier(table)} "
        f"where scenario = {base} and (review, quarter) in "
        f"(select review, max(quarter) from main.runs where scenario = {base} group by review)",
        f"comment on view {name} is {literal(view.comment or '')}",
        *(
            f"comment on column {name}.{identifier(column.name)} is {literal(column.description)}"
            for column in view.columns.values()
        ),
    ]
