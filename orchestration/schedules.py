"""The quarterly schedule, and the sensor that picks up what it could not run. Both ask `what_is_due`."""

from datetime import UTC, datetime

import dagster as dg

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._kinds import kind_named
from losscost._runs import unpublished
from losscost._runs.refresh.attempts import claim
from losscost._runs.refresh.due import STALE_EXHIBITS, Due, what_is_due
from losscost._runs.refresh.timetable import cron
from losscost._runs.refresh.undone import forget_undone_failures
from losscost._runs.reviews import watched_reviews

from .deployment.history import UNDER_WAY, close_killed_runs, partition_of
from .environment import RUN_CONFIG
from .jobs import job_assets, refresh_job
from .keys import EXHIBITS, FILES_TAG, PUBLISHING
from .partitions import add_partitions, partition_key, update_partitions


def refresh_schedule() -> dg.ScheduleDefinition:
    @dg.schedule(
        job=refresh_job,
        cron_schedule=cron(),
        execution_timezone="UTC",
        default_status=dg.DefaultScheduleStatus.RUNNING,
        description="After each quarter's end, refreshes every review under ./reviews.",
    )
    def quarterly_refresh(context: dg.ScheduleEvaluationContext) -> list[dg.RunRequest] | dg.SkipReason:
        return _run_requests(context.instance, Home.at(), context.scheduled_execution_time)

    return quarterly_refresh


def refresh_sensor() -> dg.SensorDefinition:
    @dg.sensor(
        job=refresh_job,
        minimum_interval_seconds=15,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Picks up late extracts, changed files, missed quarters and runs that were cut off.",
    )
    def late_or_changed_files(context: dg.SensorEvaluationContext) -> list[dg.RunRequest] | dg.SkipReason:
        return _run_requests(context.instance, Home.at(), datetime.now(UTC))

    return late_or_changed_files


def _run_requests(instance: dg.DagsterInstance, home: Home, now: datetime) -> list[dg.RunRequest] | dg.SkipReason:
    close_killed_runs(instance, home)
    update_partitions(instance, home)
    forget_undone_failures(home)
    # Before the warehouse is read, so that a run which ends in between is not asked for again.
    unfinished = instance.get_runs(dg.RunsFilter(statuses=[dg.DagsterRunStatus.QUEUED, *UNDER_WAY]))
    running = {partition_of(run) for run in unfinished}
    reviews = watched_reviews(home)
    try:
        plan = what_is_due(home, reviews, now)
    except ReviewError as error:
        return dg.SkipReason(str(error))

    asked = []
    for due in plan.due:
        if partition_key(due.key) in running:
            plan.waiting.append(f"{due.key.review}: {due.key.quarter} is running.")
        elif claim(home, due.key, due.files.signature, now):
            asked.append(due)
        else:
            plan.waiting.append(f"{due.key.review}: {due.key.quarter} did not finish, and will be tried again.")
    if not asked:
        nothing = "Every review is up to date." if reviews else "There are no reviews under ./reviews."
        return dg.SkipReason("\n".join(dict.fromkeys(plan.waiting)) or nothing)
    add_partitions(instance, home, [due.key for due in asked])
    return [_request(home, due, now) for due in asked]


def _request(home: Home, due: Due, now: datetime) -> dg.RunRequest:
    selection = None
    if due.why == STALE_EXHIBITS:
        selection = [EXHIBITS]
    elif unpublished.is_kept(home, due.key) and due.files.hashes:
        selection = PUBLISHING
    elif due.files.kind:
        selection = job_assets(kind_named(due.files.kind), due.files.form)
    return dg.RunRequest(
        # A schedule must tell its requests apart. It is `claim` that keeps a run from being asked for twice.
        run_key=f"{partition_key(due.key)} at {now:%Y-%m-%d %H:%M:%S}",
        partition_key=partition_key(due.key),
        asset_selection=selection,
        run_config=RUN_CONFIG,
        tags={FILES_TAG: due.files.signature, "why": due.why},
    )
