"""What the graph reports of a table that it has built."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import dagster as dg

from losscost._build import Build

from .checks import Event, run_checks, table_name

# The tag that says which kind of review needs an asset. An asset without it serves both.
KIND_TAG = "review_kind"


def selected_in_order(context: dg.AssetExecutionContext) -> list[dg.AssetKey]:
    """The step's selected assets, each after those that it reads: Dagster wants them reported in that order."""
    graph = context.job_def.asset_layer.asset_graph
    return [key for key in graph.toposorted_asset_keys if key in context.selected_asset_keys]


def materializations(
    build: Build, keys: Sequence[dg.AssetKey], metadata: Mapping[str, Any] | None = None
) -> list[dg.MaterializeResult[Any]]:
    with build.connect() as connection:
        counts = [connection.sql(f"select count(*) from {table_name(key)}").fetchall()[0][0] for key in keys]
    return [
        dg.MaterializeResult(asset_key=key, metadata={"dagster/row_count": count, **(metadata or {})})
        for key, count in zip(keys, counts, strict=True)
    ]


def report_and_check(
    context: dg.AssetExecutionContext, build: Build, metadata: Mapping[str, Any] | None = None
) -> Iterator[Event]:
    keys = selected_in_order(context)
    yield from materializations(build, keys, metadata)
    yield from run_checks(context, build, keys)
