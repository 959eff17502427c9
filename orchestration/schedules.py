"""The quarterly schedule, and the sensor that picks up what it could not run. Both ask `what_is_due`."""

from datetime import UTC, datetime

import dagster as dg

from losscost import _unpublished
from losscost._errors import ReviewError
from losscost._paths import Home
from losscost._refresh.attempts import claim
from losscost._refresh.due import Due, what_is_due
from losscost._refresh.timetable import cron
from losscost._reviews import watched_reviews

from .environment import RUN_CONFIG, current_home
from .history import UNDER_WAY, close_killed_runs, partition_of
from .jobs import job_for
from .partitions import add_partitions, partition_key, update_partitions
from .steps import FILES_TAG, assets_of, publishing_assets

refresh_job = dg.define_asset_job(
    "refresh",
    description="The whole graph, for any review. The schedule uses it, and so can a backfill of several reviews.",
)


@dg.schedule(
    job=refresh_job,
    cron_schedule=cron(),
    execution_timezone="UTC",
    default_status=dg.DefaultScheduleStatus.RUNNING,
    description="After each quarter's end, refreshes every review under ./reviews.",
)
def quarterly_refresh(context: dg.ScheduleEvaluationContext) -> list[dg.RunRequest] | dg.SkipReason:
    return run_requests(context.instance, current_home(), context.scheduled_execution_time)


@dg.sensor(
    job=refresh_job,
    minimum_interval_seconds=15,
    default_status=dg.DefaultSensorStatus.RUNNING,
    description="Picks up late extracts, changed files, missed quarters and runs that were cut off.",
)
def late_or_changed_files(context: dg.SensorEvaluationContext) -> list[dg.RunRequest] | dg.SkipReason:
    return run_requests(context.instance, current_home(), datetime.now(UTC))


def run_requests(instance: dg.DagsterInstance, home: Home, now: datetime) -> list[dg.RunRequest] | dg.SkipReason:
    close_killed_runs(instance, home)
    update_partitions(instance, home)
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
    if _unpublished.is_kept(home, due.key) and due.files.hashes:
        selection = publishing_assets()
    elif due.files.kind:
        selection = sorted(assets_of(job_for({"kind": due.files.kind, "form": due.files.form})))
    return dg.RunRequest(
        # A schedule must tell its requests apart. It is `claim` that keeps a run from being asked for twice.
        run_key=f"{partition_key(due.key)} at {now:%Y-%m-%d %H:%M:%S}",
        partition_key=partition_key(due.key),
        asset_selection=selection,
        run_config=RUN_CONFIG,
        tags={FILES_TAG: due.files.signature, "why": due.why},
    )
