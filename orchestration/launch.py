"""Runs the graph in this process, as a run that the UI also shows."""

from collections.abc import Callable

from losscost._base.errors import ReviewError
from losscost._runs import unpublished
from losscost._runs.build import Build
from losscost._runs.reviews import remember

from .assets.stages import MARKS
from .dagster_internals import REPOSITORY, REPOSITORY_TAG
from .definitions import defs
from .deployment.history import tidy_history
from .deployment.instance import open_instance
from .environment import LOCATION, RUN_CONFIG
from .execution import Execution
from .jobs import job_name, publish_job
from .partitions import add_partitions, partition_key

# With this the UI lists the run under its job, as it does its own.
_TAGS = {REPOSITORY_TAG: f"{REPOSITORY}@{LOCATION}"}


def execute(build: Build, on_stage: Callable[[str], None] = lambda stage: None, job: str | None = None) -> str:
    """Take a build whose inputs are loaded through to the warehouse, by default with the job of its kind and form.

    Give the reason why the exhibits failed, if they did.
    """
    execution = Execution(build, on_stage)
    key, kind, form = build.evaluation.key, build.evaluation.kind, build.evaluation.review["form"]
    remember(build.home, build.evaluation.request)
    with open_instance(build.home) as instance:
        add_partitions(instance, build.home, [key])
        tidy_history(instance, build.home, partition_key(key))
        job = job or (publish_job.name if unpublished.can_resume(build) else job_name(kind, form))
        result = defs.resolve_job_def(job).execute_in_process(
            instance=instance,
            partition_key=partition_key(key),
            resources={"execution": execution},
            run_id=build.run_id,
            tags=_TAGS,
            raise_on_error=False,
            run_config=RUN_CONFIG,
        )
    if result.success or execution.exhibits_error:
        return execution.exhibits_error
    failures = [event.step_failure_data for event in result.all_events if event.is_step_failure]
    explained = [failure.user_failure_data for failure in failures if failure.user_failure_data]
    if failures and len(explained) == len(failures):
        marked = (sort for mark, sort in MARKS.items() if all(mark in each.metadata for each in explained))
        error = next(marked, ReviewError)
        raise error("\n".join(dict.fromkeys(each.description or "" for each in explained)))
    errors = [failure.error.cause or failure.error for failure in failures if failure.error]
    raise RuntimeError("\n".join(error.message for error in errors) or "The run failed before its first step.")
