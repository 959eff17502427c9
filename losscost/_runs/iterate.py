"""Does a step that iterates: it reads the models' tables, calls a kernel, and writes to schema `iterated`."""

from collections.abc import Mapping, Sequence
from typing import Any

from losscost._base.database import Connection, identifier
from losscost._kinds.kind import Iterated


def iterate(
    connection: Connection, step: Iterated, columns: Mapping[str, Sequence[Mapping[str, Any]]], filing: bool
) -> None:
    """`columns` has those of each table that it writes, as the dbt source declares them."""
    frames = step.kernel(*(_frame(connection, table, step.unread) for table in step.reads), filing)
    for table, frame in zip(step.writes, frames, strict=True):
        shape = ", ".join(f"{column['name']} {column['data_type']}" for column in columns[table])
        connection.execute(f"create or replace table iterated.{table} ({shape})")
        connection.register("frame", frame).execute(f"insert into iterated.{table} by name from frame")


def _frame(connection: Connection, table: str, unread: Sequence[str]) -> Any:
    rows = connection.table(table)
    return rows.select(*(identifier(name) for name in rows.columns if name not in unread)).df()
