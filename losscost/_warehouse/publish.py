"""Moves one run's results from its build file into the warehouse, whole or not at all."""

from collections.abc import Callable, Sequence
from pathlib import Path

from losscost._base.database import Connection, identifier, literal
from losscost._base.paths import Home, RunKey

from .catalog import ResultTable
from .file import WarehouseBusy
from .locks import renew_lock, require_allowed
from .read import belongs_to
from .schema import Stored, apply_catalog, same_type, stored_tables
from .swap import edit_warehouse

__all__ = ["BuildMismatch", "WarehouseBusy", "publish"]

_FRACTIONAL = ("DOUBLE", "FLOAT", "DECIMAL")


class BuildMismatch(RuntimeError):
    """A built table is not what the catalog declares. That is a bug in losscost, not in the user's data."""


def publish(
    home: Home,
    build_file: Path,
    key: RunKey,
    tables: Sequence[ResultTable],
    force: bool = False,
    begin: Callable[[Connection], None] = lambda connection: None,
    finish: Callable[[Connection, RunKey], None] = lambda connection, key: None,
) -> int:
    """Replace the rows of `key` in every result table with those of the build file, and touch no others.

    `tables` is the whole catalog. A table that the build file lacks is left with no rows for `key`. Only `force`
    replaces a locked quarter. `begin` sees the rows that will be replaced, and may refuse. `finish` adds what needs the
    other stored runs, before the swap. Returns the number of rows published.
    """

    def edit(connection: Connection) -> int:
        require_allowed(connection, key, force)
        begin(connection)
        renew_lock(connection, key)
        connection.execute(f"attach {literal(build_file)} as build (read_only); begin")
        built = stored_tables(connection, "build", "main")
        produced = [table for table in tables if table.name in built]
        _check_one_run(connection, produced)
        for table in produced:
            _check_declaration(connection, table, built[table.name])
        # A table that this release no longer writes is cleared too: its rows would pass for results of this run.
        names = apply_catalog(connection, tables)
        statements = [f"delete from main.{identifier(name)} where {belongs_to(key)}" for name in names]
        statements += [_insert(table, key) for table in produced]
        connection.execute(";".join([*statements, "commit"]))
        finish(connection, key)
        counts = " + ".join(f"(select count(*) from build.main.{identifier(table.name)})" for table in produced)
        return int(connection.sql(f"select {counts}").fetchall()[0][0])

    return edit_warehouse(home, edit)


def _check_one_run(connection: Connection, produced: Sequence[ResultTable]) -> None:
    """Schema `latest` finds a run through `runs`, so results without their row there would be hidden."""
    has_runs = any(table.name == "runs" for table in produced)
    if not has_runs or connection.execute("select count(*) from build.main.runs").fetchall() != [(1,)]:
        raise BuildMismatch("The catalog must declare `runs`, and the build file must hold exactly one row of it.")


def _check_declaration(connection: Connection, table: ResultTable, built: Stored) -> None:
    declared = {column.name for column in table.columns}
    if declared != set(built.columns):
        raise BuildMismatch(
            f"{table.name} was not built as declared. Declared but not built: {sorted(declared - set(built.columns))}. "
            f"Built but not declared: {sorted(set(built.columns) - declared)}."
        )
    for column in table.columns:
        built_type = built.columns[column.name].data_type
        if not built_type.startswith(_FRACTIONAL) or column.data_type.upper() == "DOUBLE":
            continue
        if same_type(connection, built_type, column.data_type):
            continue
        # A cast to a narrower number rounds without a word. Only float noise may be lost.
        name = identifier(column.name)
        rounded = connection.execute(
            f"select {name} from build.main.{identifier(table.name)} where "
            f"abs({name}::{column.data_type}::double - {name}::double) > 1e-12 * (1 + abs({name}::double)) limit 1"
        ).fetchall()
        if rounded:
            raise BuildMismatch(
                f"{table.name}.{column.name} is declared {column.data_type}, which cannot hold {rounded[0][0]}."
            )


def _insert(table: ResultTable, key: RunKey) -> str:
    """Inserting casts each column to the warehouse's type, which is the declared one."""
    types = {column.name: column.data_type for column in table.columns}
    order = ", ".join(f"{identifier(name)}::{types[name]}" for name in table.key)
    return (
        f"insert into main.{identifier(table.name)} by name "
        f"select {literal(key.review)} as review, {literal(key.quarter)} as quarter, "
        f"{literal(key.scenario)} as scenario, * from build.main.{identifier(table.name)}"
        + (f" order by {order}" if order else "")
    )
