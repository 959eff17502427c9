"""A step that iterates: it reads the models' tables, calls a kernel in Python, and writes to schema `iterated`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from losscost._base.database import Connection, identifier

from .project import column_types, source_tables


@dataclass(frozen=True)
class Iterated:
    """A step in Python, between dbt models.

    `kernel` takes a DataFrame of each model that it `reads`, and whether to round as a filing does. It gives one for
    each table that it `writes`, as the dbt source `iterated` declares them. `convergence` is a query of one row: how
    near it came to its aim. `prepared_in` is the stage of any models between an earlier such step and this one.
    """

    name: str
    reads: tuple[str, ...]
    writes: tuple[str, ...]
    kernel: Callable[..., Sequence[Any]]
    convergence: str
    prepared_in: str = ""
    # Columns that the kernel has no use for, and that could fill the memory.
    unread: tuple[str, ...] = ()
    # An input table without which it has nothing to do.
    idle_without: str = ""

    @property
    def stage(self) -> str:
        return self.name.replace("_", " ").capitalize()

    @property
    def tables(self) -> list[str]:
        return [f"iterated.{name}" for name in self.writes]

    def run(self, connection: Connection, filing: bool) -> None:
        frames = self.kernel(*(self._frame(connection, table) for table in self.reads), filing)
        for table, frame in zip(self.writes, frames, strict=True):
            shape = ", ".join(map(" ".join, column_types(source_tables("iterated")[table]).items()))
            connection.execute(f"create or replace table iterated.{table} ({shape})")
            connection.register("frame", frame).execute(f"insert into iterated.{table} by name from frame")
            connection.unregister("frame")

    def _frame(self, connection: Connection, table: str) -> Any:
        rows = connection.table(table)
        return rows.select(*(identifier(name) for name in rows.columns if name not in self.unread)).df()
