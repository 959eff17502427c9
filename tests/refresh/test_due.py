"""What is due, with no Dagster and no run: results are put in the warehouse as bare rows of `runs`."""

import os
from datetime import UTC, date, datetime, timedelta

import pytest

from losscost._base.paths import Home, RunKey
from losscost._runs.refresh.attempts import claim, give_up
from losscost._runs.refresh.due import what_is_due
from losscost._runs.refresh.survey import survey
from losscost._runs.refresh.timetable import DAY_VARIABLE, cron, quarter_due
from losscost._warehouse.catalog import ResultColumn, ResultTable
from losscost._warehouse.locks import set_lock
from losscost._warehouse.schema import apply_catalog
from losscost._warehouse.swap import edit_warehouse
from support import replace_text, select

RUNS = ResultTable("runs", "Runs.", (ResultColumn("input_hashes", "map(varchar, varchar)", "Hashes."),), ())
NOW = datetime(2024, 10, 20, tzinfo=UTC)


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path / "home")


def store(home, folder, *quarters, scenario="base"):
    hashes = survey(home, folder).hashes

    def edit(warehouse):
        apply_catalog(warehouse, [RUNS])
        for quarter in quarters:
            row = [folder.name, quarter, scenario, list(hashes), list(hashes.values())]
            warehouse.execute("insert into runs values (?, ?, ?, map(?, ?))", row)

    edit_warehouse(home, edit)


def due(home, *folders, now=NOW):
    return [(each.key.quarter, each.why) for each in what_is_due(home, folders, now).due]


def waiting(home, folder, now=NOW):
    plan = what_is_due(home, [folder], now)
    assert plan.due == []
    return " ".join(plan.waiting)


def change(folder):
    replace_text(folder / "review.toml", "title = ", "# Checked.\ntitle = ")


@pytest.mark.parametrize(
    ("day", "now", "quarter"),
    [
        ("", "2025-01-15 05:59", "2024Q3"),
        ("", "2025-01-15 06:00", "2024Q4"),
        ("", "2025-03-31 23:59", "2024Q4"),
        ("1", "2025-04-01 06:00", "2025Q1"),
        ("30", "2025-04-29 12:00", "2024Q4"),
        ("30", "2025-05-01 00:00", "2025Q1"),
    ],
)
def test_a_quarter_falls_due_on_the_set_day(monkeypatch, day, now, quarter):
    monkeypatch.setenv(DAY_VARIABLE, day)
    assert quarter_due(datetime.fromisoformat(now + "Z")) == quarter
    assert cron() == f"0 6 {day or 15} 1,4,7,10 *"


def test_a_summed_review_is_due_when_its_inputs_differ_from_the_stored_ones(home, summed):
    store(home, summed, "2013Q4", scenario="a_what_if")
    assert due(home, summed) == [("2013Q4", "no results yet")]
    store(home, summed, "2013Q4")
    (summed / "selections.csv").touch()
    (summed / "NOTES.md").write_text("No input.")
    assert due(home, summed) == []
    select(summed, "pmf_maximum", 0.95)
    assert due(home, summed) == [("2013Q4", "files changed")]


def test_a_locked_quarter_is_left_alone(home, summed):
    store(home, summed, "2013Q4")
    set_lock(home, RunKey(summed.name, "2013Q4"), locked=True)
    change(summed)
    assert "2013Q4 is locked" in waiting(home, summed)
    set_lock(home, RunKey(summed.name, "2013Q4"), locked=False)
    assert due(home, summed) == [("2013Q4", "files changed")]


def test_files_that_are_still_arriving_are_waited_for(home, summed):
    os.utime(summed / "experience.csv", (NOW.timestamp() - 5,) * 2)
    for path in set(summed.rglob("*")) - {summed / "experience.csv"}:
        os.utime(path, (0, 0))
    assert "written just now" in waiting(home, summed)
    assert due(home, summed, now=NOW + timedelta(minutes=1)) == [("2013Q4", "no results yet")]


def test_a_late_extract_is_waited_for_and_then_taken(home, extract):
    book = extract(date(2024, 6, 30))
    assert due(home, book) == [("2024Q2", "no results yet")]
    store(home, book, "2024Q2")
    assert "do not reach the end of 2024Q3" in waiting(home, book)
    extract(date(2024, 9, 30))
    assert due(home, book) == [("2024Q3", "no results yet")]


def test_missed_quarters_are_caught_up_back_to_the_first_stored_one(home, extract):
    book = extract(date(2024, 9, 30))
    store(home, book, "2023Q3", "2024Q1")
    assert [quarter for quarter, _ in due(home, book)] == ["2023Q4", "2024Q2", "2024Q3"]


def test_new_files_rerun_the_quarter_just_ended_and_never_an_earlier_one(home, extract):
    book = extract(date(2024, 9, 30))
    store(home, book, "2024Q2", "2024Q3")
    assert due(home, book) == []
    change(book)
    assert due(home, book) == [("2024Q3", "files changed")]
    assert due(home, book, now=datetime(2025, 1, 3, tzinfo=UTC)) == []


def test_a_review_that_cannot_be_read_is_run_once_to_show_why(home, summed, extract):
    book = extract(date(2024, 9, 30))
    (summed / "review.toml").write_text("kind = ")
    broken, sound = what_is_due(home, [summed, book], NOW).due
    assert (broken.key, sound.key) == (RunKey(summed.name, "2024Q3"), RunKey("book", "2024Q3"))
    give_up(home, broken.key, broken.files.signature, "It is cut short.")
    assert "It is cut short." in waiting(home, summed, now=NOW + timedelta(days=30))
    (summed / "review.toml").write_text("kind = 'commercial_package'")
    assert due(home, summed) == [("2024Q3", "no results yet")]


def test_a_run_that_keeps_being_cut_off_is_asked_for_ever_less_often(home):
    key = RunKey("book", "2024Q3")
    asked = [minute for minute in range(100) if claim(home, key, "files", NOW + timedelta(minutes=minute))]
    assert asked == [0, 1, 5, 21, 85]
    assert claim(home, key, "other files", NOW + timedelta(minutes=100))
