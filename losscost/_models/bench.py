"""A scratch database in which chosen models run on figures that no run has, such as a mixture of two runs'."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import duckdb

from losscost._base.database import Connection, connect, rows_query
from losscost._base.errors import ReviewError

from .templates import Templates, unrounded


def refusal_in(message: str) -> str | None:
    """The macro `refuse` puts a sentence for the user between << and >>. Any other error is ours."""
    found = re.search(r"Error: <<(.*)>>", message, re.DOTALL)
    return found[1] if found else None


class Bench:
    """A table that is put or defined stands in for the model or source of that name, with only the columns needed."""

    def __init__(self, connection: Connection, templates: Templates) -> None:
        self.connection, self._templates = connection, templates

    def put(self, table: str, shape: str, rows: Iterable[Sequence[object]] = ()) -> None:
        self._create(table, rows_query(shape, rows))

    def define(self, table: str, template: str) -> None:
        """The query may call the project's macros."""
        self._create(table, self._templates.render(template))

    def build(self, *models: str) -> None:
        """Run these models in this order, on whatever the bench now holds."""
        for model in models:
            self._create(model, self._templates.model(model))

    def select(self, selections: Iterable[tuple[str, str, str, str, float | None]] = ()) -> None:
        """Set the selections that the models look up: each a name, line, coverage, key and value."""
        self.put(
            "raw.selections", "name varchar, line varchar, coverage varchar, key varchar, value double", selections
        )
        self.build("stg_selections")

    def _create(self, table: str, query: str) -> None:
        try:
            self.connection.execute(f"create or replace table {table} as (\n{query}\n)")
        except duckdb.Error as error:
            if sentence := refusal_in(str(error)):
                raise ReviewError(sentence) from None
            raise


@contextmanager
def open_bench() -> Iterator[Bench]:
    """Nothing on it is rounded."""
    with connect() as connection:
        connection.execute("set threads = 1; create schema raw; create schema iterated")
        yield Bench(connection, unrounded())
