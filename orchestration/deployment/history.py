"""Keeps Dagster's record of runs true and small, and follows it."""

import textwrap
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

import dagster as dg

from losscost._base.paths import BASE_SCENARIO, Home
from losscost._runs.build import is_in_use
from losscost._runs.failures import take_unrecorded

from ..dagster_internals import RANGE_START_TAG, REPOSITORY, REPOSITORY_TAG, forget_checks
from ..environment import LOCATION, WHOLE_GRAPH

# On a run that published: the id of the run that built the results, which differs if its work was kept.
BUILT_BY_TAG = "losscost/built_by"
PARTITION_TAG = "dagster/partition"
PASSED_OVER_TAG = "losscost/passed_over"
SET_ASIDE_TAG = "losscost/set_aside"
UNDER_WAY = (
    dg.DagsterRunStatus.NOT_STARTED,
    dg.DagsterRunStatus.STARTING,
    dg.DagsterRunStatus.STARTED,
    dg.DagsterRunStatus.CANCELING,
)

_WORKER_TASK_TAG = "dagster-celery/task_id"
_EARLIER_RUNS_KEPT = 2
# A launched run takes its build only after it has loaded the graph, and lets go of it just before it ends.
_STARTING_SECONDS = 300
_STARTED_SECONDS = 30


def partition_of(run: dg.DagsterRun) -> str:
    """A backfill of assets names a run's partition as a range of one."""
    return run.tags.get(PARTITION_TAG) or run.tags.get(RANGE_START_TAG, "")


def close_killed_runs(instance: dg.DagsterInstance, home: Home) -> None:
    """A live run holds the lock of its build. Dagster itself would show a killed one as running for ever."""
    for record in instance.get_run_records(dg.RunsFilter(statuses=UNDER_WAY)):
        run = record.dagster_run
        if is_in_use(home, run.run_id):
            continue
        # A run from the command line holds its build from before it starts until after it ends.
        if run.remote_job_origin is None or _has_gone_silent(instance, record):
            _close_run(instance, run.run_id, "The run's process was killed, or its machine stopped.")


def close_runs_of_the_ui(instance: dg.DagsterInstance, home: Home) -> None:
    """Those that ran on this machine ended with it."""
    for run in instance.get_runs(dg.RunsFilter(statuses=UNDER_WAY)):
        if run.remote_job_origin and _WORKER_TASK_TAG not in run.tags and not is_in_use(home, run.run_id):
            _close_run(instance, run.run_id, "`losscost ui` was stopped.")


def _close_run(instance: dg.DagsterInstance, run_id: str, why: str) -> None:
    run = instance.get_run_by_id(run_id)
    if run and not run.is_finished:
        instance.report_run_failed(run, f"{why} The warehouse holds all of this run's results or none.")


def _has_gone_silent(instance: dg.DagsterInstance, record: dg.RunRecord) -> bool:
    run = record.dagster_run
    events = instance.get_records_for_run(run.run_id, limit=3, ascending=False).records
    silence = time.time() - (events[0].timestamp if events else record.update_timestamp.timestamp())
    if record.start_time:
        return silence > _STARTED_SECONDS
    # Among several machines, a run may wait any time for a worker to be free.
    is_taken = any(event.event_log_entry.message.startswith("Started process") for event in events)
    return silence > _STARTING_SECONDS and (is_taken or _WORKER_TASK_TAG not in run.tags)


def record_early_failures(instance: dg.DagsterInstance, home: Home) -> None:
    """Runs of the command line that stopped in their files. Their quarter may not be known, so none is given."""
    for run_id, failure in take_unrecorded(home):
        partition = failure.review + f" / {failure.scenario}" * (failure.scenario != BASE_SCENARIO)
        _forget_old_runs(instance, partition)
        tags = {PARTITION_TAG: partition, REPOSITORY_TAG: f"{REPOSITORY}@{LOCATION}"}
        run = instance.add_run(dg.DagsterRun(WHOLE_GRAPH, run_id, tags=tags, status=dg.DagsterRunStatus.NOT_STARTED))
        instance.report_run_failed(run, f"At {failure.at}, from the command line: {failure.error}")


def tidy_history(instance: dg.DagsterInstance, home: Home, partition: str) -> None:
    """Each run does this as it starts."""
    close_killed_runs(instance, home)
    _forget_old_runs(instance, partition)


def _forget_old_runs(instance: dg.DagsterInstance, partition: str) -> None:
    """Keep a partition's last few runs, and those behind its stored results."""
    finished = [run for run in instance.get_runs(dg.RunsFilter(tags={PARTITION_TAG: partition})) if run.is_finished]
    kept = {run.run_id for run in finished[:_EARLIER_RUNS_KEPT]}
    if published := next((run for run in finished if BUILT_BY_TAG in run.tags), None):
        kept |= {published.run_id, published.tags[BUILT_BY_TAG]}
    for run in finished:
        if run.run_id not in kept:
            forget_checks(instance, run.run_id)
            instance.delete_run(run.run_id)


def follow_endings(instance: dg.DagsterInstance, since: datetime) -> Iterator[list[tuple[str, str]]]:
    """Each turn gives the runs that have ended since the last: the partition, and how it ended."""
    told: set[str] = set()
    while True:
        asked_at = datetime.now(UTC)
        updated = instance.get_runs(dg.RunsFilter(updated_after=since), ascending=True)
        ended = [run for run in updated if run.is_finished and run.run_id not in told]
        told.update(run.run_id for run in ended)
        # The overlap allows for another machine's clock.
        since = max(since, asked_at - timedelta(minutes=10))
        yield [(partition_of(run), _ending(instance, run)) for run in ended]


def _ending(instance: dg.DagsterInstance, run: dg.DagsterRun) -> str:
    if run.is_success and PASSED_OVER_TAG in run.tags:
        return "is locked, and was passed over."
    if run.is_success:
        return f"succeeded. {run.tags.get(SET_ASIDE_TAG, '')}".rstrip()
    return f"failed:\n{textwrap.indent(_error_of(instance, run), '  ')}"


def _error_of(instance: dg.DagsterInstance, run: dg.DagsterRun) -> str:
    endings = {dg.DagsterEventType.STEP_FAILURE, dg.DagsterEventType.RUN_FAILURE}
    for entry in instance.all_logs(run.run_id, of_type=endings):
        event = entry.get_dagster_event()
        explained = event.is_step_failure and event.step_failure_data.user_failure_data
        return (explained.description if explained else event.message) or "See the UI."
    return "It was canceled."
