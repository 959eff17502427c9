"""The review folder's tables, as intake reads them."""

from collections.abc import Iterator

import dagster as dg

from losscost._build import run_table_columns
from losscost._intake.declaration import SQL_TYPES
from losscost._intake.tables import TABLES, raw_columns

from ..checks import check_specs
from ..steps import step_assets
from ..tables import report_and_check

_ABOUT_THE_RUN = {
    "review": "The settings of review.toml, with the run's quarter and dates. One row.",
    "prior_effective_dates": "The lines that review.toml gives a prior effective date of their own.",
    "input_files": "Each file that was read, with its hash.",
}


def _specs() -> Iterator[dg.AssetSpec]:
    for name, description in _ABOUT_THE_RUN.items():
        yield _spec(name, description, [dg.TableColumn(*column) for column in run_table_columns(f"raw.{name}")])
    for name, columns in raw_columns().items():
        description = next(table.help for table in TABLES if table.name == name)
        yield _spec(name, description, [dg.TableColumn(c.name, SQL_TYPES[c.type], c.help) for c in columns.values()])


def _spec(name: str, description: str, columns: list[dg.TableColumn]) -> dg.AssetSpec:
    return dg.AssetSpec(
        ["raw", name],
        description=description,
        metadata={"dagster/column_schema": dg.TableSchema(columns)},
        group_name="inputs",
        kinds={"csv"},
        skippable=True,
    )


_SPECS = list(_specs())
inputs = step_assets("inputs", "Checking inputs", _SPECS, check_specs(spec.key for spec in _SPECS), report_and_check)
