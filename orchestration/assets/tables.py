"""What the graph reports of a table that it has built."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

import dagster as dg

from losscost._base.database import Connection
from losscost._runs.build import Build

from ..keys import table_name
from .previews import table_of

# On a table that a warm run left as it was, since nothing that it is made from had changed.
KEPT = "kept from the last run"

# Dagster writes a preview three times, and reads it back for each check.
_PREVIEW_ROWS = 5
_MOST_ROWS_PREVIEWED = 100_000


def materializations(
    build: Build, keys: Sequence[dg.AssetKey], kept: Collection[str] = (), metadata: Mapping[str, Any] | None = None
) -> list[dg.MaterializeResult[Any]]:
    results: list[dg.MaterializeResult[Any]] = []
    with build.connect() as connection:
        for key in keys:
            table = table_name(key)
            described = build.ledger.fact(table, "description", partial(_describe, connection, table))
            extra = {**(metadata or {}), **({KEPT: True} if table in kept else {})}
            results.append(dg.MaterializeResult(asset_key=key, metadata=described | extra))
    return results


def _describe(connection: Connection, table: str) -> dict[str, Any]:
    """Inputs and working tables get no preview, nor does any other that is big or names policies."""
    [(count,)] = connection.execute(f"select count(*) from {table}").fetchall()
    is_working = table.startswith(("raw.", "stg_", "int_"))
    if is_working or not 0 < count <= _MOST_ROWS_PREVIEWED or "policy_id" in connection.table(table).columns:
        return {"dagster/row_count": count}
    rows = connection.execute(f"from {table} order by all limit {_PREVIEW_ROWS}")
    names = [column[0] for column in rows.description]
    return {"dagster/row_count": count, "first rows": table_of(names, rows.fetchall())}
