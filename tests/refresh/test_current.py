"""The list of reviews and each report say how things stand now."""

import os
import urllib.request
from datetime import UTC, datetime, timedelta

import dagster as dg
import pytest

from losscost._base.paths import RunKey
from losscost._runs.failures import note_outcome
from losscost._runs.index import show_standing
from losscost._runs.refresh.attempts import claim
from losscost._runs.refresh.due import note_files_at_start, what_is_due
from losscost._runs.refresh.survey import survey
from losscost._runs.reviews import watch
from processes import graphql, runs_in, ui, wait_for
from support import PACKAGE, attempt, command, query, replace_text, run, select, write_rows

KEY = RunKey(PACKAGE.name, "2013Q4")
PARTITION = f"{KEY.quarter} {KEY.review}"
FAILED = "The last run of this review failed"
SOON = datetime.now(UTC) + timedelta(days=1)


def report(home, key=KEY):
    return (home.exhibits_of(key) / "report.html").read_text(encoding="utf-8")


def is_listed_as_failed(home):
    return "none failed" not in (home.exhibits / "index.html").read_text(encoding="utf-8")


def slip(folder):
    replace_text(folder / "selections.csv", "0.50", "half")


def undo(folder):
    replace_text(folder / "selections.csv", "half", "0.50")


@pytest.fixture
def materialize(instance):
    from losscost.orchestration.definitions import defs

    def materialize(*assets):
        job = defs.resolve_job_def("refresh")
        selection = [dg.AssetKey.from_coercible(asset) for asset in assets]
        assert job.execute_in_process(instance=instance, partition_key=PARTITION, asset_selection=selection).success

    return materialize


@pytest.fixture
def sense(home, instance, reviews):
    """One look of the sensor. Gives the runs that it asks for."""
    from losscost.orchestration.definitions import defs

    def sense():
        watch(home, reviews)
        where = {"instance": instance, "instance_ref": instance.get_ref(), "repository_def": defs.get_repository_def()}
        sensor = defs.resolve_sensor_def("late_or_changed_files")
        return sensor.evaluate_tick(dg.build_sensor_context(**where)).run_requests

    return sense


def test_a_failure_shows_until_the_files_are_put_back_whatever_is_materialized(home, summed, materialize, sense):
    run(home, summed)
    slip(summed)
    assert attempt(home, summed).error
    assert (FAILED in report(home), "half" in report(home).partition("<section")[0]) == (True, False)

    materialize("exhibits")
    sense()
    assert (is_listed_as_failed(home), FAILED in report(home)) == (True, True)

    undo(summed)
    assert sense() == []
    assert (is_listed_as_failed(home), FAILED in report(home)) == (False, False)


def test_a_failure_of_the_same_files_is_not_taken_for_undone(home, summed, sense):

    run(home, summed)
    note_outcome(home, KEY, "The disk is full.")
    show_standing(home, KEY.review)
    (summed / "selections.csv").touch()
    sense()
    assert (is_listed_as_failed(home), FAILED in report(home)) == (True, True)
    run(home, summed)
    assert (is_listed_as_failed(home), FAILED in report(home)) == (False, False)


def test_a_filed_report_is_left_as_it_is_and_its_review_recovers(home, summed):
    run(home, summed)
    filed = report(home)
    slip(summed)
    attempt(home, summed)
    undo(summed)
    assert command(home, "lock", summed, "--quarter", KEY.quarter).returncode == 0
    assert (is_listed_as_failed(home), report(home)) == (False, filed)

    slip(summed)
    attempt(home, summed)
    assert (is_listed_as_failed(home), report(home)) == (True, filed)
    undo(summed)
    assert "is locked" in attempt(home, summed).error
    assert not is_listed_as_failed(home)


def test_a_what_if_that_fails_says_so_in_its_own_report(home, summed, tmp_path):
    write_rows(what_if := tmp_path / "low.csv", [{"name": "pmf_maximum", "value": "0.95"}])
    run(home, summed)
    key = run(home, summed, what_if=what_if)
    replace_text(what_if, "0.95", "low")
    assert attempt(home, summed, what_if=what_if).error
    assert (FAILED in report(home, key), FAILED in report(home), is_listed_as_failed(home)) == (True, False, False)


def test_the_schedule_writes_the_exhibits_that_a_run_never_got_to(home, summed, materialize, sense):
    run(home, summed)
    select(summed, "pmf_maximum", 0.95)
    materialize("warehouse")
    assert "This report is out of date" in report(home)
    [request] = sense()
    assert (request.partition_key, request.asset_selection) == (PARTITION, [dg.AssetKey("exhibits")])
    materialize("exhibits")
    assert ("report is out of date" in report(home), "pmf_maximum" in report(home), sense()) == (False, True, [])


def test_changes_from_before_the_schedule_started_wait_for_another_save(home, summed):
    def due():
        return [each.why for each in what_is_due(home, [summed], SOON).due]

    note_files_at_start(home, [summed])
    assert due() == ["no results yet"]
    run(home, summed)
    select(summed, "pmf_maximum", 0.95)
    note_files_at_start(home, [summed])
    assert due() == []
    select(summed, "pmf_maximum", 0.9)
    assert due() == ["files changed"]

    # The schedule had asked for this one when it was stopped.
    claim(home, KEY, survey(home, summed).signature, SOON)
    note_files_at_start(home, [summed])
    assert due() == ["files changed"]


@pytest.mark.programs
def test_starting_the_ui_publishes_no_trial_edit_and_lets_no_browser_keep_a_report(home, summed):

    run(home, summed)
    before = query(home, "select run_id from runs")
    select(summed, "pmf_maximum", 0.95)
    for path in summed.rglob("*"):
        os.utime(path, (0, 0))
    ticks = "{repositoriesOrError {... on RepositoryConnection {nodes {sensors {sensorState {ticks {skipReason}}}}}}}"
    with ui(home) as server:
        assert "its files were changed before the UI started" in server.printed
        wait_for(lambda: "before the UI started" in str(graphql(server, ticks)), "the sensor's first look")
        assert len(runs_in(server)) == 1

        address = f"{server.address}/exhibits/{KEY.review}/{KEY.quarter}/base/report.html"
        asked = urllib.request.Request(address, headers={"If-Modified-Since": "Fri, 01 Jan 2100 00:00:00 GMT"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(asked) as answer:
            assert (answer.headers["Cache-Control"], answer.read().decode()) == ("no-store", report(home))
    assert query(home, "select run_id from runs") == before
