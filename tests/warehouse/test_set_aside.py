"""What a run or a removal takes away is kept, and a lock files only what belongs together."""

import shutil
from pathlib import Path

import duckdb
import pytest

import losscost
from losscost._base.errors import ReviewError
from losscost._base.paths import RunKey
from losscost._runs import set_aside
from losscost._runs.exhibits import write_exhibits
from losscost._runs.removal import remove_quarter
from losscost._runs.set_aside import MOST_KEPT
from losscost._runs.written import read_exhibit
from losscost._warehouse import locks
from support import attempt, command, compute, query, read_rows, replace_text, select, value, without_dagster

KEY = RunKey("gl", "2025Q4")
QUARTER = "--quarter", KEY.quarter
CHANGES = "select coverage, indicated_change from {} order by coverage"


def run_at(home, folder, profit, **options):
    select(folder, "profit_provision", profit)
    assert write_exhibits(home, compute(home, folder, **options)) == []


def kept(home):
    """Each folder that is set aside, by the profit provision among its selections. The oldest is first."""
    folders = sorted((home.set_aside / "gl" / KEY.quarter / "base").glob("*"))
    selected = ((folder, row) for folder in folders for row in read_rows(folder / "selections.csv"))
    return {float(row["value"]): folder for folder, row in selected if row["name"] == "profit_provision"}


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def edit(workbook):
    workbook.write_bytes(edited := workbook.read_bytes() + b"The actuary's own work")
    return edited


def test_a_replaced_run_is_kept_whole_and_its_selections_give_it_again(home, texas):
    run_at(home, texas, 0.05)
    figures, exhibits = query(home, CHANGES.format("rate_indications")), files(home.exhibits_of(KEY))
    select(texas, "profit_provision", 0.09)
    printed = command(home, "run", texas).stdout
    [folder] = kept(home).values()
    assert f"What was there before is set aside in {folder}." in printed
    assert exhibits.items() <= files(folder).items()
    parquet = folder / "figures" / "rate_indications.parquet"
    assert duckdb.sql(CHANGES.format(f"'{parquet}'")).fetchall() == figures
    assert query(home, CHANGES.format("rate_indications")) != figures

    shutil.copy(folder / "selections.csv", texas)
    compute(home, texas)
    assert query(home, CHANGES.format("rate_indications")) == figures


def test_only_the_last_few_are_kept_beside_the_edited_and_the_filed(home, texas):
    run_at(home, texas, 0.01)
    edited = edit(home.exhibits_of(KEY) / "exhibits.xlsx")
    run_at(home, texas, 0.02)
    filed = files(home.exhibits_of(KEY))
    assert [command(home, "lock", texas, *QUARTER, *undo).returncode for undo in ([], ["--undo"])] == [0, 0]
    run_at(home, texas, 0.03)
    run_at(home, texas, 0.04)
    edited_there = edit(kept(home)[0.03] / "exhibits.xlsx")
    later = [step / 1000 for step in range(50, 52 + MOST_KEPT)]
    for profit in later:
        run_at(home, texas, profit)
    assert set(kept(home)) == {0.01, 0.02, 0.03, *later[-1 - MOST_KEPT : -1]}
    assert files(kept(home)[0.01])["exhibits.xlsx"] == edited
    assert filed.items() <= files(kept(home)[0.02]).items()
    assert files(kept(home)[0.03])["exhibits.xlsx"] == edited_there


def test_a_run_that_changes_nothing_keeps_only_an_edited_workbook(home, texas):
    for _ in range(2):
        run_at(home, texas, 0.05)
    assert not home.set_aside.exists()
    edited = edit(home.exhibits_of(KEY) / "exhibits.xlsx")
    with pytest.warns(UserWarning, match="Your edited exhibits.xlsx is set aside in"):
        losscost.run(texas, home=home.root)
    assert [path.read_bytes() for path in home.set_aside.rglob("*.*")] == [edited]


def test_exhibits_that_have_no_note_are_taken_for_edited(home, texas):
    """An earlier release left none."""
    run_at(home, texas, 0.01)
    shutil.rmtree(home.notes)
    old = files(home.exhibits_of(KEY))
    run_at(home, texas, 0.02)
    assert old.items() <= files(kept(home)[0.01]).items()
    assert "exhibits.xlsx" not in (kept(home)[0.01] / "contents.json").read_text(encoding="utf-8")


def test_an_edited_workbook_that_cannot_be_set_aside_is_not_replaced(home, texas, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    run_at(home, texas, 0.01)
    edited = edit(workbook := home.exhibits_of(KEY) / "exhibits.xlsx")
    monkeypatch.setattr(set_aside, "write_like", full)
    [problem] = write_exhibits(home, KEY)
    assert "could not be set aside (No space left on device)" in problem
    assert workbook.read_bytes() == edited


def test_an_edited_workbook_that_stays_open_is_kept_once(home, texas, monkeypatch):
    def as_on_windows(source, target, replace=Path.replace):
        if target.name == "exhibits.xlsx":
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    run_at(home, texas, 0.01)
    edited = edit(home.exhibits_of(KEY) / "exhibits.xlsx")
    monkeypatch.setattr(Path, "replace", as_on_windows)
    for profit in (0.02, 0.03):
        select(texas, "profit_provision", profit)
        assert "exhibits-new.xlsx" in write_exhibits(home, compute(home, texas))[0]
    assert [path.parent for path in home.set_aside.rglob("*.xlsx") if path.read_bytes() == edited] == [kept(home)[0.01]]


def test_force_keeps_what_was_filed_and_dates_the_lock_anew(home, texas):
    run_at(home, texas, 0.01)
    command(home, "lock", texas, *QUARTER)
    first, filed = value(home, "select locked_at from locked_quarters"), files(home.exhibits_of(KEY))
    select(texas, "profit_provision", 0.02)
    printed = command(home, "run", texas, "--force").stdout
    assert f"What was filed is set aside in {kept(home)[0.01]}." in printed
    assert filed.items() <= files(kept(home)[0.01]).items()
    assert f"{first:%Y-%m-%d %H:%M} UTC" in (kept(home)[0.01] / "filed.txt").read_text(encoding="utf-8")
    assert value(home, "select locked_at from locked_quarters") > value(home, "select run_at from runs") > first

    compute(home, texas, force=True)
    assert "a forced run was cut off before its exhibits" in command(home, "lock", texas, *QUARTER).stderr


def test_the_old_report_is_marked_before_the_swap_and_cleared_if_that_fails(home, texas, monkeypatch):
    run_at(home, texas, 0.01)
    old, seen = (report := home.exhibits_of(KEY) / "report.html").read_bytes(), []

    def swap(*_):
        seen.append(report.read_text(encoding="utf-8"))
        raise OSError("The disk is full")

    monkeypatch.setattr("losscost._warehouse.swap._replace", swap)
    with without_dagster():
        assert "The disk is full" in attempt(home, texas).error
    assert "This report is out of date" in seen[0]
    assert (b"out of date" in report.read_bytes(), read_exhibit(report)) == (False, old)


def test_a_run_that_is_cut_off_after_the_swap_leaves_no_report_to_file(home, texas):
    run_at(home, texas, 0.01)
    old = (report := home.exhibits_of(KEY) / "report.html").read_bytes()
    select(texas, "profit_provision", 0.2)
    compute(home, texas)
    assert "This report is out of date" in report.read_text(encoding="utf-8")
    listed = (home.exhibits / "index.html").read_text(encoding="utf-8")
    assert ("Out of date" in listed, "report.html" in listed) == (True, False)
    for content in (report.read_bytes(), old):
        report.write_bytes(content)
        refused = command(home, "lock", texas, *QUARTER)
        assert (refused.returncode, "is not the report of the stored run" in refused.stderr) == (1, True)

    write_exhibits(home, KEY)
    assert files(kept(home)[0.01])["report.html"] == old
    assert "out of date" not in report.read_text(encoding="utf-8")
    assert command(home, "lock", texas, *QUARTER).returncode == 0


def test_a_lock_needs_that_runs_files_and_report_but_not_its_workbook(home, texas):
    def refusal():
        done = command(home, "lock", "gl", *QUARTER)
        assert done.returncode == 1
        return done.stderr

    run_at(home, texas, 0.01)
    select(texas, "profit_provision", 0.02)
    assert f"selections.csv changed in {texas}" in refusal()
    select(texas, "profit_provision", 0.01)
    loads = (texas / "loss_loads.csv").rename(texas.parent / "loss_loads.csv")
    assert "loss_loads.csv changed" in refusal()
    loads.rename(texas / "loss_loads.csv")

    report = home.exhibits_of(KEY) / "report.html"
    replace_text(report, "Executive summary", "Summary in brief")
    assert "is not the report" in refusal()
    replace_text(report, "Summary in brief", "Executive summary")
    edit(home.exhibits_of(KEY) / "exhibits.xlsx")
    assert "is now locked" in command(home, "lock", "gl", *QUARTER).stdout


def test_a_report_that_has_no_note_is_known_by_its_time_and_a_missing_one_is_written(home, texas):
    run_at(home, texas, 0.01)
    shutil.rmtree(home.notes)
    report, when = home.exhibits_of(KEY) / "report.html", f"{value(home, 'select run_at from runs'):%Y-%m-%d %H:%M}"
    replace_text(report, when, "2020-01-01 06:00")
    assert "is not the report" in command(home, "lock", "gl", *QUARTER).stderr
    replace_text(report, "2020-01-01 06:00", when)
    assert [command(home, "lock", "gl", *QUARTER, *undo).returncode for undo in ([], ["--undo"])] == [0, 0]

    shutil.rmtree(home.exhibits)
    assert "is now locked" in command(home, "lock", "gl", *QUARTER).stdout
    assert when in report.read_text(encoding="utf-8")


def test_a_lock_that_waited_for_a_removal_locks_nothing(home, texas, monkeypatch):
    def after_a_removal(home, edit, edit_warehouse=locks.edit_warehouse):
        remove_quarter(home, "gl", KEY.quarter, None)
        return edit_warehouse(home, edit)

    compute(home, texas)
    monkeypatch.setattr(locks, "edit_warehouse", after_a_removal)
    with pytest.raises(ReviewError, match="no base results of gl"):
        locks.set_lock(home, KEY, locked=True)
    assert query(home, "from duckdb_tables() where table_name = 'locked_quarters'") == []


def test_a_removal_that_is_cut_off_is_finished_by_the_same_command(home, texas):
    run_at(home, texas, 0.01)
    edit(home.exhibits_of(KEY) / "exhibits.xlsx")
    exhibits = files(home.exhibits_of(KEY))
    remove_quarter(home, "gl", KEY.quarter, texas)

    done = command(home, "remove", texas, *QUARTER)
    assert (done.returncode, f"is set aside in {kept(home)[0.01]}." in done.stdout) == (0, True)
    assert exhibits.items() <= files(kept(home)[0.01]).items()
    assert (kept(home)[0.01] / "figures" / "rate_indications.parquet").is_file()
    assert [path.name for path in home.exhibits.iterdir()] == ["index.html"]
    assert command(home, "remove", texas, *QUARTER).returncode == 1
