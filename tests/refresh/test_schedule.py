"""Dagster's schedule and sensor, evaluated at fixed times, and the runs that they ask for."""

from datetime import UTC, date, datetime

import dagster as dg
import pytest

from losscost._runs.reviews import watch
from support import edit_rows, query, results


@pytest.fixture
def tick(home, instance, reviews, monkeypatch):
    """Evaluates the schedule or the sensor on a day, and makes its runs. Gives their outcomes, or why none."""
    from losscost.orchestration import schedules
    from losscost.orchestration.definitions import defs

    watch(home, reviews)
    where = {"instance": instance, "repository_def": defs.get_repository_def()}

    def evaluate(what, year, month, day):
        now = datetime(year, month, day, 6, tzinfo=UTC)
        monkeypatch.setattr(schedules, "datetime", type("Clock", (), {"now": lambda zone: now}))
        if what == "schedule":
            context = dg.build_schedule_context(scheduled_execution_time=now, **where)
            found = defs.resolve_schedule_def("quarterly_refresh").evaluate_tick(context)
        else:
            context = dg.build_sensor_context(instance_ref=instance.get_ref(), **where)
            found = defs.resolve_sensor_def("late_or_changed_files").evaluate_tick(context)
        return found.skip_message or {
            request.partition_key: defs.resolve_job_def("refresh")
            .execute_in_process(
                instance=instance,
                partition_key=request.partition_key,
                asset_selection=request.asset_selection,
                tags=request.tags,
                raise_on_error=False,
            )
            .success
            for request in found.run_requests
        }

    return evaluate


def test_four_quarters_of_a_book_beside_a_review_that_fails(tick, home, instance, extract, summed):
    failing = f"2013Q4 {summed.name}"
    sound = (summed / "experience.csv").read_bytes()
    edit_rows(summed / "experience.csv", lambda row: {"coverage": "no_such_coverage"})

    extract(date(2024, 3, 31))
    assert tick("schedule", 2024, 4, 15) == {"2024Q1 book": True, failing: False}
    first = results(home, "book")
    assert "2013Q4 failed, and waits for a change to its files" in tick("sensor", 2024, 4, 16)

    # The second extract is late.
    assert "book: its records do not reach the end of 2024Q2" in tick("schedule", 2024, 7, 15)
    extract(date(2024, 6, 30))
    assert tick("sensor", 2024, 7, 22) == {"2024Q2 book": True}

    # The machine is off all autumn.
    extract(date(2024, 12, 31))
    assert tick("schedule", 2025, 1, 15) == {"2024Q3 book": True, "2024Q4 book": True}

    (summed / "experience.csv").write_bytes(sound)
    assert tick("sensor", 2025, 1, 16) == {failing: True}
    assert tick("sensor", 2025, 1, 17) == "Every review is up to date."

    quarters = ["2024Q1", "2024Q2", "2024Q3", "2024Q4"]
    stored = "select distinct quarter from {}.package_factors where review = 'book' order by quarter"
    assert query(home, stored.format("main")) == [(quarter,) for quarter in quarters]
    assert query(home, stored.format("latest")) == [("2024Q4",)]
    now = results(home, "book")
    assert {table: [row for row in rows if row[0] == "2024Q1"] for table, rows in now.items()} == first
    offered = instance.get_dynamic_partitions("review_quarters")
    assert {f"{quarter} book" for quarter in ["2023Q4", *quarters]} < set(offered)
    assert "2025Q1 book" not in offered


def test_the_samples_are_offered_until_there_are_reviews_and_are_never_run_unasked(tick, instance, extract):
    assert tick("sensor", 2024, 4, 1) == "There are no reviews under ./reviews."
    samples = ["2019Q3 colorado_auto_2020", "2013Q4 colorado_package_2015"]
    assert instance.get_dynamic_partitions("review_quarters") == samples
    extract(date(2024, 3, 31))
    instance.create_run_for_job(dg.GraphDefinition("queued").to_job(), tags={"dagster/partition": "2023Q4 book"})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("losscost.orchestration.schedules.close_killed_runs", lambda *_: None)
        assert tick("sensor", 2024, 4, 1) == "book: 2023Q4 is running."
    assert not set(samples) & set(instance.get_dynamic_partitions("review_quarters"))
