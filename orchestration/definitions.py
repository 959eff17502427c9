"""What Dagster loads: the one graph, with its jobs, its schedule and its resources."""

import dagster as dg

from .assets.exhibits import exhibits
from .assets.publishing import warehouse_step
from .assets.steps import step_assets
from .assets.tables import table_steps
from .dbt.project import parsed_project
from .graph import Graph
from .jobs import publish_job, refresh_job, review_jobs
from .resources import NoOutputs, execution_resource
from .schedules import refresh_schedule, refresh_sensor

_manifest = parsed_project().document
graph = Graph([*table_steps(_manifest), warehouse_step(_manifest)])

defs = dg.Definitions(
    assets=[*(step_assets(graph, step) for step in graph.steps), exhibits],
    jobs=[refresh_job, publish_job, *review_jobs()],
    schedules=[refresh_schedule()],
    sensors=[refresh_sensor()],
    resources={"execution": execution_resource, "io_manager": NoOutputs()},
    # A process for each step would pay for the libraries' imports each time.
    executor=dg.in_process_executor,
)
