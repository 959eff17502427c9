"""Makes the tables of models and kernels in a database, and leaves alone each one that is still current."""

import re
import uuid
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fnmatch import filter as matching

import duckdb

from losscost._base.database import Connection, connect, rows_query
from losscost._base.digests import digest
from losscost._base.errors import ReviewError

from .compiler import SELECTIONS, Compiler, unrounded
from .iterated import Iterated
from .ledger import Ledger, tables_named
from .plan import upstream
from .project import SHARED, models

_BAD_KEYS = "bad keys"


class ModelError(RuntimeError):
    """A model failed in a way that it does not explain to the user. That is a bug in losscost."""


@dataclass
class Made:
    """What came of making some tables. A table that follows a failed one is in neither mapping.

    `tables` has each that is now up to date, with the number of its keys that repeat or hold a null.
    """

    tables: dict[str, int] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)

    def raise_errors(self) -> None:
        """Raise the sentences that the macro `refuse` put between << and >>, or else the first error."""
        refusals = (re.search(r"Error: <<(.*)>>", error, re.DOTALL) for error in self.errors.values())
        if sentences := dict.fromkeys(found[1] for found in refusals if found):
            raise ReviewError("\n".join(sentences))
        for model, error in self.errors.items():
            raise ModelError(f"The model {model} stopped on an unexpected error: {error}")


class Evaluator:
    """Runs the models on the tables of one connection.

    A table that is given stands in for the model or source of its name, and needs only the columns that are read. So
    the models can also be run on figures that no review has, such as a mixture of two runs'.
    """

    def __init__(
        self, connection: Connection, compiler: Compiler, ledger: Ledger | None = None, steps: Sequence[Iterated] = ()
    ) -> None:
        self.connection, self.compiler, self.ledger = connection, compiler, ledger or Ledger()
        self._steps = {table: step for step in steps for table in step.tables}
        self._given: set[str] = set()
        # The tables that this evaluator has made, and not found current.
        self.remade: set[str] = set()

    def give(self, table: str, query: str) -> None:
        """Fill a table from a query, unless it is current. The query may read the other tables of this evaluator."""
        self.hold(table)
        self._fill(table, query, self.ledger.recipe(query, tables_named(self.connection, query)))

    def give_rows(self, table: str, shape: str, rows: Iterable[Sequence[object]] = ()) -> None:
        """Fill a table with these rows, unless it has them already. `shape` is as `line varchar, losses double`."""
        self.hold(table)
        self._fill(table, query := rows_query(shape, rows), digest(query))

    def give_frame(self, table: str, frame: object) -> None:
        self.hold(table)
        self.connection.register(table, frame)
        self.ledger.stamp(table, uuid.uuid4().hex)

    def hold(self, *tables: str) -> None:
        """Leave these tables as they are from now on, whatever else changes."""
        self._given.update(tables)

    def table(self, name: str) -> duckdb.DuckDBPyRelation:
        """Give a model's rows, after bringing it and all that it reads up to date. No key is tested."""
        self.make(upstream([name], self.reads), test_keys=False).raise_errors()
        # `connection.table` would look in schema main first, whichever schema is in use.
        return self.connection.sql(f"from {name}")

    def reads(self, table: str) -> Sequence[str]:
        if table in self._steps:
            return self._steps[table].reads
        return self.compiler.model(table).reads if self._is_model(table) else ()

    def make(self, tables: Iterable[str], test_keys: bool = True) -> Made:
        """Bring tables up to date, in the order given. Like dbt, pass over whatever follows one that fails."""
        made, failed = Made(), set[str]()
        for table in tables:
            if failed.isdisjoint(self.reads(table)):
                try:
                    self._make(table)
                    made.tables[table] = self._count_bad_keys(table) if test_keys else 0
                except duckdb.Error as error:
                    made.errors[table] = str(error)
            if made.tables.get(table) != 0:
                failed.add(table)
        return made

    def adopt(self, made: Made) -> None:
        """Take models that dbt has just built as current, for the sake of a later evaluation."""
        self.remade.update(made.tables)
        for table, bad_keys in made.tables.items() if self.ledger.is_kept else ():
            self._note(table, self._recipe(table))
            self.ledger.facts(table)[_BAD_KEYS] = bad_keys

    def key_test(self, model: str) -> str:
        """Give the query of the keys of a model that repeat or hold a null."""
        return self.compiler.macro("test_unique_key", model, models()[model].key)

    def _fill(self, table: str, query: str, recipe: str) -> None:
        if not self.ledger.is_current(table, recipe):
            self.ledger.forget([table])
            self.connection.execute(f"create or replace table {table} as (\n{query}\n)")
            self.ledger.stamp(table, recipe)

    def _is_model(self, table: str) -> bool:
        return table in models() and table not in self._given

    def _make(self, table: str) -> None:
        step = self._steps.get(table)
        if not (step or self._is_model(table)) or self.ledger.is_current(table, recipe := self._recipe(table)):
            return
        tables = step.tables if step else [table]
        self.ledger.forget(tables)
        if step:
            step.run(self.connection, self.compiler.variables["rounding"] == "filing")
        else:
            self.connection.execute(self._statement(table))
        self.remade.update(tables)
        for each in tables:
            self._note(each, recipe)

    def _statement(self, name: str) -> str:
        """Give the statement that dbt's materialization `step` sends."""
        model, folder = models()[name], models()[name].folders[-1]
        is_wanted = folder in (SHARED, self.compiler.variables.get("kind_folder", folder))
        query = f"(\n{self.compiler.model(name).sql}\n){'' if is_wanted else ' limit 0'}"
        return f"create or replace {'view' if model.is_view else 'table'} {name} as {query}"

    def _note(self, table: str, recipe: str) -> None:
        if table in models() and models()[table].is_view:
            self.ledger.stamp(table, recipe)
        else:
            self.ledger.note(self.connection, table, recipe)

    def _recipe(self, table: str) -> str:
        """Nearly every model reads the selections, so it counts as reading only those that it has declared."""
        method = self._steps[table].name if table in self._steps else table, self.compiler.variables
        patterns = self.compiler.model(table).selections if table in models() else ()
        if not (patterns and self.ledger.is_kept):
            return self.ledger.recipe(method, self.reads(table))
        others = (each for each in self.reads(table) if each != SELECTIONS)
        by_name = self.ledger.fact(SELECTIONS, "by name", self._digest_selections)
        declared = [by_name[name] for pattern in patterns for name in matching(by_name, pattern)]
        return self.ledger.recipe((method, declared), others)

    def _digest_selections(self) -> dict[str, str]:
        rows: dict[str, list[object]] = {}
        for row in self.connection.execute(f"select selection_name, * from {SELECTIONS} order by all").fetchall():
            rows.setdefault(row[0], []).append(row)
        return {name: digest(own) for name, own in rows.items()}

    def _count_bad_keys(self, table: str) -> int:
        def count() -> int:
            return int(self.connection.execute(f"select count(*) from ({self.key_test(table)})").fetchall()[0][0])

        return self.ledger.fact(table, _BAD_KEYS, count) if self._is_model(table) and models()[table].key else 0


@contextmanager
def unrounded_models() -> Iterator[Evaluator]:
    """Give an evaluator on an empty database in memory. It rounds nothing."""
    with connect() as connection:
        connection.execute("set threads = 1; create schema raw; create schema iterated")
        yield Evaluator(connection, unrounded())
