"""Runs the graph in this process, as a run that the UI also shows."""

from collections.abc import Callable

from losscost import _unpublished
from losscost._build import Build
from losscost._errors import PassingError, ReviewError
from losscost._reviews import remember

from .environment import LOCATION, RUN_CONFIG, use_home
from .instance import open_instance
from .jobs import job_for
from .partitions import add_partitions, partition_key
from .stages import MAY_PASS, stage_listener
from .steps import publishing_assets

# With this the UI lists the run under its job, as it does its own.
_TAGS = {".dagster/repository": f"__repository__@{LOCATION}"}


def execute(build: Build, on_stage: Callable[[str], None]) -> None:
    """Take a build whose inputs are loaded through to the warehouse."""
    use_home(build.home)
    from .definitions import defs

    key = build.key()
    remember(build.home, build.request)
    stage_listener.set(on_stage)
    with open_instance(build.home) as instance:
        add_partitions(instance, build.home, [key])
        result = defs.resolve_job_def(job_for(build.review())).execute_in_process(
            instance=instance,
            partition_key=partition_key(key),
            asset_selection=publishing_assets() if _unpublished.can_resume(build) else None,
            run_id=build.run_id,
            tags=_TAGS,
            raise_on_error=False,
            run_config=RUN_CONFIG,
        )
    if result.success:
        return
    failures = [event.step_failure_data for event in result.all_events if event.is_step_failure]
    explained = [failure.user_failure_data for failure in failures if failure.user_failure_data]
    if failures and len(explained) == len(failures):
        error = PassingError if all(MAY_PASS in each.metadata for each in explained) else ReviewError
        raise error("\n".join(dict.fromkeys(each.description or "" for each in explained)))
    errors = [failure.error.cause or failure.error for failure in failures if failure.error]
    raise RuntimeError("\n".join(error.message for error in errors) or "The run failed before its first step.")
