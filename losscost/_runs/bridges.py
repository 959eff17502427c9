"""The table `bridges`: what `losscost diff` prints, kept for every stored run that has one before it."""

import traceback
from contextlib import suppress
from pathlib import Path

import pyarrow as pa

from losscost._base.database import Connection, connect, rows_query
from losscost._base.errors import ReviewError
from losscost._base.paths import Home, RunKey
from losscost._bridge.stored import BRIDGES, as_rows, base_of, run_before
from losscost._bridge.walk import bridges_between
from losscost._kinds import kind_of
from losscost._warehouse.folders import OtherFolder, refuse_other_folder
from losscost._warehouse.read import belongs_to, open_if_readable, stored_runs
from losscost._warehouse.schema import RUN_COLUMNS

from .snapshot import Snapshot, as_warehouse, snapshot

_SHAPE = ", ".join(f"{column.name} {column.data_type}" for column in (*RUN_COLUMNS, *BRIDGES.columns))


def rebuild_bridges(warehouse: Connection, key: RunKey) -> None:
    """The bridge that ends at a run that was just stored, and those that start from it."""
    stored = stored_runs(warehouse, key.review)
    for after in stored:
        before = run_before(stored, after)
        if before and key in (before, after):
            rows = _rows(warehouse, before, after)
            warehouse.execute(f"delete from main.{BRIDGES.name} where {belongs_to(after)}")
            if rows:
                warehouse.execute(f"insert into main.{BRIDGES.name} by name {rows_query(_SHAPE, rows)}")


def bridges_of_unpublished(home: Home, folder: Path, key: RunKey, run: Snapshot) -> pa.Table:
    """Give the rows of `bridges` that a run would have if it were published in this home now.

    There are none if the stored review of that name is another folder's.
    """
    rows = []
    with suppress(OtherFolder), open_if_readable(home) as warehouse:
        refuse_other_folder(home, folder)
        before = warehouse and run_before(stored_runs(warehouse, key.review), key)
        if warehouse and before:
            with as_warehouse(snapshot(warehouse, before), run) as both:
                rows = _rows(both, before, key)
    with connect() as connection:
        return connection.sql(rows_query(_SHAPE, rows)).to_arrow_table()


def _rows(warehouse: Connection, before: RunKey, after: RunKey) -> list[tuple[object, ...]]:
    """The results stand without a bridge, and `losscost diff` says why there is none."""
    try:
        bridging = kind_of(warehouse, before, after).bridging().between(warehouse, before, after)
        base = base_of(warehouse, after)
        note = " ".join(filter(None, [bridging.note, base and base.remark]))
        return as_rows(before, after, bridges_between(bridging, warehouse, before, after), note)
    except ReviewError:
        return []
    except Exception:
        traceback.print_exc()
        return []
