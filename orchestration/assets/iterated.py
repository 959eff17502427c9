"""The steps that iterate. Each reads dbt's tables, calls a kernel, and writes to schema `iterated` for dbt to read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import dagster as dg
import pandas as pd

from losscost._build import Build
from losscost._database import Connection
from losscost._kernels.package_capping import cap_package_factors
from losscost._kernels.relativities import review_relativities
from losscost._kernels.territory_limits import limit_territory_changes

from ..catalog import Node
from ..checks import Event, check_specs
from ..steps import step_assets
from ..tables import KIND_TAG, report_and_check

Kernel = Callable[..., Sequence[pd.DataFrame]]

# How near each step came to its aim. Capping and limits are solved exactly, unless the limits leave no answer.
_CONVERGENCE = {
    "minimum_bias": """
        select count(*) as passes, max(iterations) as iterations, max(residual) as "final residual"
        from iterated.minimum_bias_passes
    """,
    "package_capping": """
        select sum(unplaced_revenue) as "unplaced revenue", sum(ipmf_shortfall) as "shortfall of implicit factors"
        from iterated.package_factor_caps
    """,
    "territory_limits": 'select count(*) filter (is_capped) as "held at a limit" from iterated.territory_limits',
}


def _minimum_bias(cells: pd.DataFrame, levels: pd.DataFrame, filing: bool) -> Sequence[pd.DataFrame]:
    return review_relativities(cells[cells["method"] != "none"], levels, filing)


def _territory_limits(territories: pd.DataFrame, filing: bool) -> Sequence[pd.DataFrame]:
    return [limit_territory_changes(territories, filing)]


def iterated_assets(manifest: Node) -> list[dg.AssetsDefinition]:
    sources = {node["name"]: node for node in manifest["sources"].values() if node["source_name"] == "iterated"}

    def asset(name: str, kind: str, kernel: Kernel, reads: Sequence[str], writes: Sequence[str]) -> dg.AssetsDefinition:
        specs = [_spec(sources[table], kind, reads) for table in writes]
        checks = check_specs(spec.key for spec in specs)

        def work(build: Build, keys: Sequence[dg.AssetKey]) -> Iterator[Event]:
            filing = build.review()["rounding"] == "filing"
            with build.connect() as connection:
                frames = kernel(*(connection.table(table).df() for table in reads), filing)
                for table, frame in zip(writes, frames, strict=True):
                    shape = ", ".join(f"{c['name']} {c['data_type']}" for c in sources[table]["columns"].values())
                    connection.execute(f"create or replace table iterated.{table} ({shape})")
                    connection.register("frame", frame).execute(f"insert into iterated.{table} by name from frame")
                convergence = _convergence(connection, name)
            yield from report_and_check(build, keys, convergence)

        return step_assets(name, name.replace("_", " ").capitalize(), specs, checks, work)

    return [
        asset(
            "minimum_bias",
            "package",
            _minimum_bias,
            reads=["int_package_cells_weighted", "int_package_levels_listed"],
            writes=["minimum_bias", "minimum_bias_passes"],
        ),
        asset(
            "package_capping",
            "package",
            cap_package_factors,
            reads=["int_package_factors_indicated", "int_package_implicit_factors_indicated"],
            writes=["package_factor_caps", "implicit_factor_caps"],
        ),
        asset(
            "territory_limits",
            "auto",
            _territory_limits,
            reads=["int_auto_territories_indexed"],
            writes=["territory_limits"],
        ),
    ]


def _spec(source: Node, kind: str, reads: Sequence[str]) -> dg.AssetSpec:
    columns = [dg.TableColumn(c["name"], c["data_type"], c["description"]) for c in source["columns"].values()]
    return dg.AssetSpec(
        ["iterated", source["name"]],
        deps=reads,
        description=source["description"],
        group_name=source["meta"]["dagster"]["group"],
        metadata={"dagster/column_schema": dg.TableSchema(columns)},
        tags={KIND_TAG: kind},
        kinds={"python", "pandas"},
        skippable=True,
    )


def _convergence(connection: Connection, step: str) -> Mapping[str, Any]:
    found = connection.sql(_CONVERGENCE[step])
    return {name: value for name, value in zip(found.columns, found.fetchall()[0], strict=True) if value is not None}
