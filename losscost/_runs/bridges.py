"""The table `bridges`: what `losscost diff` prints, kept for every stored run that has one before it."""

import traceback

from losscost._base.database import Connection, rows_query
from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._bridge.stored import BRIDGES, as_rows, base_of, run_before
from losscost._bridge.walk import bridges_between
from losscost._kinds import kind_of
from losscost._warehouse.read import belongs_to, stored_runs
from losscost._warehouse.schema import RUN_COLUMNS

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
