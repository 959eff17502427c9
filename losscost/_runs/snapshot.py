"""Holds a run's rows in memory, where they outlast the run or the draft that replaces them."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import cache

import pyarrow as pa

from losscost._base.database import Connection, connect, identifier
from losscost._base.paths import RunKey
from losscost._bridge.stored import BRIDGES
from losscost._engine.project import column_types, models, source_tables
from losscost._warehouse.read import belongs_to, result_table_names
from losscost._warehouse.schema import RUN_COLUMNS

from .evaluation import Evaluation

Snapshot = Mapping[str, pa.Table]

# DuckDB sets aside room for a whole batch in each column. At its default, one small run would hold 2 GB of addresses.
_BATCH_ROWS = 2048


def snapshot(warehouse: Connection, key: RunKey) -> Snapshot:
    return {
        name: warehouse.execute(f"from main.{identifier(name)} where {belongs_to(key)}").to_arrow_table(_BATCH_ROWS)
        for name in result_table_names(warehouse)
    }


class Unpublished(Mapping[str, pa.Table]):
    """An evaluation's result tables, as the warehouse would hold them. It has no bridges, which need another run.

    Given `names`, it takes only those tables. A view may be very big, so it is left to `fetch_view`, if it is wanted.
    """

    def __init__(
        self, evaluation: Evaluation, names: Collection[str] = (), fetch_view: Callable[[str], pa.Table] | None = None
    ) -> None:
        self._key, self._names, self._fetch_view = evaluation.key, names or _result_tables(), fetch_view
        own = {*evaluation.tables, *source_tables("audit")}.intersection(self._names)
        self._views = {name for name in own if name in models() and models()[name].is_view}
        self._rows = {name: published_rows(evaluation, name) for name in own - self._views}

    def __getitem__(self, name: str) -> pa.Table:
        if self._fetch_view and name in self._views - self._rows.keys():
            self._rows[name] = self._fetch_view(name)
        rows = self._rows[name] if name in self._views | self._rows.keys() else _empty_tables()[name]
        for place, column in enumerate(RUN_COLUMNS):
            rows = rows.add_column(place, column.name, pa.repeat(getattr(self._key, column.name), len(rows)))
        return rows

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@cache
def _result_tables() -> list[str]:
    marts = (name for name, model in models().items() if model.is_mart)
    return sorted([*marts, *source_tables("audit"), BRIDGES.name])


def _declared(name: str) -> tuple[Mapping[str, str], tuple[str, ...]]:
    """Give the type of each column of a result table, and its key."""
    if name == BRIDGES.name:
        return {column.name: column.data_type for column in BRIDGES.columns}, BRIDGES.key
    if name in models():
        return column_types(models()[name].declared), models()[name].key
    declared = source_tables("audit")[name]
    return column_types(declared), tuple(declared["config"]["meta"]["key"])


def published_rows(evaluation: Evaluation, name: str) -> pa.Table:
    """Give a result table's own columns, in the types and the order that the warehouse gives them."""

    def fetch() -> pa.Table:
        types, key = _declared(name)
        columns = ", ".join(f"{identifier(column)}::{sort} as {identifier(column)}" for column, sort in types.items())
        order = f"order by {', '.join(str(list(types).index(column) + 1) for column in key)}" if key else ""
        return evaluation.connection.execute(f"select {columns} from {name} {order}").to_arrow_table(_BATCH_ROWS)

    return evaluation.ledger.fact(name, "published", fetch)


@cache
def _empty_tables() -> dict[str, pa.Table]:
    def columns(name: str) -> str:
        return ", ".join(f"null::{sort} as {identifier(column)}" for column, sort in _declared(name)[0].items())

    with connect() as connection:
        return {
            name: connection.execute(f"select {columns(name)} limit 0").to_arrow_table(_BATCH_ROWS)
            for name in _result_tables()
        }


@contextmanager
def as_warehouse(*runs: Snapshot) -> Iterator[Connection]:
    """Give a stand-in for a warehouse that holds these runs."""
    with connect() as connection:
        for name in runs[-1]:
            rows = [run[name] for run in runs if name in run]
            connection.register(name, pa.concat_tables(rows, promote_options="permissive"))
        yield connection


def under_scenario(run: Snapshot, scenario: str) -> Snapshot:
    return {
        name: rows.set_column(rows.schema.get_field_index("scenario"), "scenario", pa.repeat(scenario, len(rows)))
        for name, rows in run.items()
    }
