"""The end of the graph: a run's results leave its build file only here, after every check has passed."""

from collections.abc import Iterator, Sequence
from typing import Any

import dagster as dg

from losscost._bridge.stored import BRIDGES
from losscost._runs import unpublished
from losscost._runs.evaluation import ALL_MADE
from losscost._runs.run_tables import refuse_open_warnings
from losscost._runs.storing import store
from losscost._warehouse.publish import WarehouseBusy
from losscost._warehouse.schema import RUN_COLUMNS

from ..dbt.catalog import Node, models, result_tables
from ..deployment.history import BUILT_BY_TAG
from ..execution import Event, Execution
from ..graph import Step
from ..keys import WAREHOUSE, table_name
from .checks import check_specs, run_checks


def warehouse_step(manifest: Node) -> Step:
    tables = [*result_tables(manifest), BRIDGES]
    all_models = models(manifest)
    # Every other model is upstream of these, and an edge from each would bury the graph's picture.
    last = [node["name"] for key, node in all_models.items() if not all_models.keys() & manifest["child_map"][key]]
    leading = [dg.TableColumn(column.name, column.data_type.lower(), column.description) for column in RUN_COLUMNS]
    checks = check_specs(table_name(WAREHOUSE))
    spec = dg.AssetSpec(
        WAREHOUSE,
        deps=last,
        description="Every result table in warehouse.duckdb. A run replaces its own rows, whole or not at all.",
        metadata={"dagster/column_schema": dg.TableSchema(leading)},
        group_name="results",
        kinds={"duckdb"},
    )

    def work(execution: Execution, wanted: Sequence[str]) -> Iterator[Event]:
        build, evaluation = execution.build, execution.build.evaluation
        if build.is_resumed:
            passed = "Passed in the run whose work was kept."
            for check in checks:
                yield dg.AssetCheckResult(asset_key=WAREHOUSE, check_name=check.name, passed=True, description=passed)
        else:
            yield from run_checks(execution, ALL_MADE)
            evaluation.record()
            execution.warm_up()
        refuse_open_warnings(evaluation.connection, evaluation.request)
        key, built_by = evaluation.key, evaluation.review["run_id"]
        try:
            rows = store(build, tables)
        except WarehouseBusy as busy:
            unpublished.keep(build)
            raise WarehouseBusy(f"{busy} The finished work is kept, so the retry will be quick.") from None
        except (KeyboardInterrupt, dg.DagsterExecutionInterruptedError):  # Most likely while it waited.
            unpublished.keep(build)
            raise
        unpublished.discard(build.home, key)
        dg.AssetExecutionContext.get().instance.add_run_tags(build.run_id, {BUILT_BY_TAG: built_by})
        metadata: dict[str, Any] = {"dagster/row_count": rows, "path": dg.MetadataValue.path(build.home.warehouse)}
        yield dg.MaterializeResult(asset_key=WAREHOUSE, metadata=metadata)

    return Step("warehouse", "Publishing", [spec], checks, work)
