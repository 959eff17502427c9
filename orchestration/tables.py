"""What the graph reports of a table that it has built."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import dagster as dg

from losscost._build import Build
from losscost._database import Connection

from .checks import Event, run_checks, table_name
from .previews import table_of

# The tag that says which kind of review needs an asset. An asset without it serves both.
KIND_TAG = "review_kind"

_PREVIEW_ROWS = 10


def materializations(
    build: Build, keys: Sequence[dg.AssetKey], metadata: Mapping[str, Any] | None = None
) -> list[dg.MaterializeResult[Any]]:
    with build.connect() as connection:
        return [
            dg.MaterializeResult(asset_key=key, metadata={**_describe(connection, table_name(key)), **(metadata or {})})
            for key in keys
        ]


def _describe(connection: Connection, table: str) -> dict[str, Any]:
    """Inputs and working tables get no preview: they may be big, and may name policies and claims."""
    [(count,)] = connection.sql(f"select count(*) from {table}").fetchall()
    if not count or table.startswith(("raw.", "stg_", "int_")):
        return {"dagster/row_count": count}
    rows = connection.sql(f"from {table} order by all limit {_PREVIEW_ROWS}")
    return {"dagster/row_count": count, "first rows": table_of(rows.columns, rows.fetchall())}


def report_and_check(
    build: Build, keys: Sequence[dg.AssetKey], metadata: Mapping[str, Any] | None = None
) -> Iterator[Event]:
    yield from materializations(build, keys, metadata)
    yield from run_checks(build, keys)
