"""The review folder's tables, as intake reads them."""

from collections.abc import Iterator

import dagster as dg

from losscost._build import Build
from losscost._errors import ReviewError
from losscost._intake.declaration import SQL_TYPES
from losscost._intake.tables import TABLES, raw_columns
from losscost._reviews import Request, default_reviews

from ..checks import Event, check_specs
from ..partitions import PARTITIONED, review_and_quarter
from ..stages import stage
from ..tables import report_and_check

_ABOUT_THE_RUN = {
    "review": "The settings of review.toml, with the run's quarter and dates. One row.",
    "prior_effective_dates": "The lines that review.toml gives a prior effective date of their own.",
    "input_files": "Each file that was read, with its hash.",
}


def _specs() -> Iterator[dg.AssetSpec]:
    for name, description in _ABOUT_THE_RUN.items():
        yield dg.AssetSpec(["raw", name], description=description, skippable=True)
    for name, columns in raw_columns().items():
        schema = dg.TableSchema([dg.TableColumn(c.name, SQL_TYPES[c.type], c.help) for c in columns.values()])
        description = next(table.help for table in TABLES if table.name == name)
        yield dg.AssetSpec(
            ["raw", name], description=description, metadata={"dagster/column_schema": schema}, skippable=True
        )


_SPECS = [spec.replace_attributes(group_name="inputs", kinds={"csv"}) for spec in _specs()]


@dg.multi_asset(specs=_SPECS, check_specs=check_specs(spec.key for spec in _SPECS), can_subset=True, **PARTITIONED)
def inputs(context: dg.AssetExecutionContext, build: dg.ResourceParam[Build]) -> Iterator[Event]:
    with stage("Checking inputs"):
        # The command line reads the files before it starts the run: it needs them to know the partition.
        if not build.has_inputs:
            build.load_inputs(_request(context.partition_key))
        yield from report_and_check(context, build)


def _request(partition: str) -> Request:
    review, quarter = review_and_quarter(partition)
    for folder in default_reviews():
        if folder.name == review:
            return Request(folder, quarter)
    raise ReviewError(f"There is no review named {review} under ./reviews.")
