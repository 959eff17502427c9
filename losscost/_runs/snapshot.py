"""A run's rows in memory, where they outlast the run that replaces them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import pyarrow as pa

from losscost._base.database import Connection, connect, identifier
from losscost._base.paths import RunKey
from losscost._warehouse.read import belongs_to, result_table_names

Snapshot = Mapping[str, pa.Table]


def snapshot(warehouse: Connection, key: RunKey) -> Snapshot:
    return {
        name: warehouse.execute(f"from main.{identifier(name)} where {belongs_to(key)}").to_arrow_table()
        for name in result_table_names(warehouse)
    }


@contextmanager
def side_by_side(before: Snapshot, scenario: str, after: Snapshot) -> Iterator[Connection]:
    """A stand-in for a warehouse that holds both runs, the first under another scenario's name."""
    with connect() as connection:
        for name, rows in after.items():
            earlier = before.get(name, rows[:0])
            place = earlier.schema.get_field_index("scenario")
            renamed = earlier.set_column(place, "scenario", pa.repeat(scenario, len(earlier)))
            connection.register(name, pa.concat_tables([renamed, rows], promote_options="permissive"))
        yield connection
