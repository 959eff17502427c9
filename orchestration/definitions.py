"""The one graph, and a job for the part of it that each kind of review needs."""

import dagster as dg

from .assets.dbt_models import dbt_model_assets
from .assets.exhibits import exhibits
from .assets.inputs import inputs
from .assets.iterated import iterated_assets
from .assets.publishing import warehouse_asset
from .dbt_project import parsed_project
from .jobs import review_jobs
from .resources import NoOutputs, build_resource
from .schedules import late_or_changed_files, quarterly_refresh, refresh_job

_manifest = parsed_project().document
_assets = [inputs, *dbt_model_assets(_manifest), *iterated_assets(_manifest), warehouse_asset(_manifest), exhibits]

defs = dg.Definitions(
    assets=_assets,
    jobs=[refresh_job, *review_jobs(_assets)],
    schedules=[quarterly_refresh],
    sensors=[late_or_changed_files],
    resources={"build": build_resource, "io_manager": NoOutputs()},
    # A process for each step would pay for the libraries' imports each time.
    executor=dg.in_process_executor,
)
