"""The end of the graph: a run's results leave its build file only here, after every check has passed."""

from collections.abc import Iterator

import dagster as dg

from losscost._build import Build
from losscost._warehouse.publish import publish

from ..catalog import Node, models, result_tables
from ..checks import Event, check_specs, run_checks
from ..partitions import PARTITIONED
from ..stages import stage

WAREHOUSE = dg.AssetKey("warehouse")


def warehouse_asset(manifest: Node) -> dg.AssetsDefinition:
    tables = result_tables(manifest)
    all_models = models(manifest)
    # Every other model is upstream of these, and an edge from each would bury the graph's picture.
    last = [node["name"] for key, node in all_models.items() if not all_models.keys() & manifest["child_map"][key]]

    spec = dg.AssetSpec(
        WAREHOUSE,
        deps=last,
        description="Every result table in warehouse.duckdb. A run replaces its own rows, whole or not at all.",
        group_name="results",
        kinds={"duckdb"},
    )

    @dg.multi_asset(specs=[spec], check_specs=check_specs([WAREHOUSE]), **PARTITIONED)
    def warehouse(context: dg.AssetExecutionContext, build: dg.ResourceParam[Build]) -> Iterator[Event]:
        with stage("Publishing"):
            yield from run_checks(context, build, [WAREHOUSE])
            key = build.key()
            build.close()
            publish(build.home, build.file, key, tables)
            yield dg.MaterializeResult(
                asset_key=WAREHOUSE, metadata={"path": dg.MetadataValue.path(build.home.warehouse)}
            )

    return warehouse
