"""The review folder's tables, as intake reads them."""

from collections.abc import Iterator, Sequence

import dagster as dg

from losscost._base.database import columns_of
from losscost._intake.declarations.records import BENCHMARK, BENCHMARK_HELP
from losscost._intake.declarations.tables import SQL_TYPES
from losscost._intake.kind_inputs import raw_columns
from losscost._kinds import INPUTS
from losscost._runs.build import Build
from losscost._runs.run_tables import DESCRIPTIONS, SHAPES

from ..graph import Event, Step
from ..keys import asset_key
from .checks import check_specs, run_checks
from .tables import materializations


def inputs_step() -> Step:
    specs = list(_specs())
    return Step("inputs", "Checking inputs", specs, check_specs(spec.key for spec in specs), _work)


def _work(build: Build, keys: Sequence[dg.AssetKey]) -> Iterator[Event]:
    yield from materializations(build, keys)
    yield from run_checks(build, keys)


def _specs() -> Iterator[dg.AssetSpec]:
    for table, description in DESCRIPTIONS.items():
        yield _spec(table, description, [dg.TableColumn(*column) for column in columns_of(SHAPES[table])])
    helps = {table.name: table.help for kind in reversed(INPUTS) for table in kind.tables} | {BENCHMARK: BENCHMARK_HELP}
    for name, columns in raw_columns(INPUTS).items():
        schema = [dg.TableColumn(column.name, SQL_TYPES[column.type], column.help) for column in columns.values()]
        yield _spec(f"raw.{name}", helps[name], schema)


def _spec(table: str, description: str, columns: list[dg.TableColumn]) -> dg.AssetSpec:
    return dg.AssetSpec(
        asset_key(table),
        description=description,
        metadata={"dagster/column_schema": dg.TableSchema(columns)},
        group_name="inputs",
        kinds={"csv"},
        skippable=True,
    )
