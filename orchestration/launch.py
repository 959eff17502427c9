"""Runs the graph in this process, as a run that the UI also shows."""

from collections.abc import Callable

from losscost._build import Build
from losscost._errors import ReviewError

from .environment import use_home
from .instance import open_instance
from .jobs import job_for
from .partitions import REVIEW_QUARTERS, partition_key
from .stages import stage_listener


def execute(build: Build, on_stage: Callable[[str], None]) -> None:
    """Take a build whose inputs are loaded through to the warehouse."""
    use_home(build.home)
    from .definitions import defs

    review = build.review()
    partition = partition_key(review["review"], review["quarter"])
    stage_listener.set(on_stage)
    with open_instance(build.home) as instance:
        instance.add_dynamic_partitions(str(REVIEW_QUARTERS.name), [partition])
        result = defs.resolve_job_def(job_for(review)).execute_in_process(
            instance=instance,
            partition_key=partition,
            run_id=build.run_id,
            raise_on_error=False,
            run_config={"loggers": {"console": {"config": {"log_level": "INFO"}}}},
        )
    if result.success:
        return
    failures = [event.step_failure_data for event in result.all_events if event.is_step_failure]
    if failures and all(failure.user_failure_data for failure in failures):
        raise ReviewError("\n".join(f.user_failure_data.description or "" for f in failures if f.user_failure_data))
    errors = [failure.error.cause or failure.error for failure in failures if failure.error]
    raise RuntimeError("\n".join(error.message for error in errors) or "The run failed before its first step.")
