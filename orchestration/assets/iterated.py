"""The steps that iterate. Each reads dbt's tables, calls a kernel, and writes to schema `iterated` for dbt to read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import dagster as dg
import pandas as pd

from losscost._build import Build
from losscost._kernels.package_capping import cap_package_factors
from losscost._kernels.relativities import review_relativities
from losscost._kernels.territory_limits import limit_territory_changes

from ..catalog import Node
from ..checks import Event, check_specs
from ..partitions import PARTITIONED
from ..stages import stage
from ..tables import KIND_TAG, report_and_check

Kernel = Callable[..., Sequence[pd.DataFrame]]


def _minimum_bias(cells: pd.DataFrame, levels: pd.DataFrame, filing: bool) -> Sequence[pd.DataFrame]:
    return review_relativities(cells[cells["method"] != "none"], levels, filing)


def _territory_limits(territories: pd.DataFrame, filing: bool) -> Sequence[pd.DataFrame]:
    return [limit_territory_changes(territories, filing)]


def iterated_assets(manifest: Node) -> list[dg.AssetsDefinition]:
    sources = {node["name"]: node for node in manifest["sources"].values() if node["source_name"] == "iterated"}

    def asset(name: str, kind: str, kernel: Kernel, reads: Sequence[str], writes: Sequence[str]) -> dg.AssetsDefinition:
        specs = [_spec(sources[table], kind, reads) for table in writes]
        checks = check_specs(spec.key for spec in specs)

        @dg.multi_asset(name=name, specs=specs, check_specs=checks, can_subset=True, **PARTITIONED)
        def step(context: dg.AssetExecutionContext, build: dg.ResourceParam[Build]) -> Iterator[Event]:
            with stage(name.replace("_", " ").capitalize()):
                filing = build.review()["rounding"] == "filing"
                with build.connect() as connection:
                    frames = kernel(*(connection.table(table).df() for table in reads), filing)
                    for table, frame in zip(writes, frames, strict=True):
                        shape = ", ".join(f"{c['name']} {c['data_type']}" for c in sources[table]["columns"].values())
                        connection.execute(f"create or replace table iterated.{table} ({shape})")
                        connection.register("frame", frame).execute(f"insert into iterated.{table} by name from frame")
                yield from report_and_check(context, build, _convergence(frames[-1]))

        return step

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


def _convergence(passes: pd.DataFrame) -> Mapping[str, Any]:
    if "iterations" not in passes or passes.empty:
        return {}
    return {"iterations": int(passes["iterations"].max()), "final residual": float(passes["residual"].max())}
