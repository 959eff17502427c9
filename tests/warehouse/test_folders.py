"""Results are filed under a folder's name, and only the folder that they came from may replace or remove them."""

import shutil
from datetime import UTC, datetime

import duckdb
import pytest

import losscost
from losscost._base.paths import Home
from losscost._launch.runner import run_review
from losscost._runs.failures import last_failures
from losscost._runs.refresh.due import what_is_due
from losscost._runs.request import Request
from support import AUTO, attempt, command, compute, copy_review, query, replace_text, run, select, without_dagster

QUARTER = "--quarter", "2025Q4"


@pytest.fixture
def ohio(texas, tmp_path):
    folder = copy_review(texas, tmp_path / "ohio")
    select(folder, "profit_provision", 0.1)
    return folder


def profit(home):
    return query(home, "select value from selections where name = 'profit_provision' and scenario = 'base'")


def test_another_folder_of_a_stored_name_is_refused_by_every_way_in(home, texas, ohio):
    compute(home, texas)
    before = home.warehouse.read_bytes()
    for typed in (
        ["run", ohio],
        ["run", ohio, "--force"],
        ["run", ohio, "--what-if", ohio / "what_ifs" / "higher_severity.csv"],
        ["check", ohio],
        ["lock", ohio, *QUARTER],
        ["lock", ohio, *QUARTER, "--undo"],
        ["remove", ohio, *QUARTER],
        ["remove", "nowhere/gl", *QUARTER],
        ["diff", ohio, "--from", "base", "--to", "base"],
    ):
        done = command(home, *typed)
        assert (done.returncode, f"holds the review gl from {texas}" in done.stderr) == (1, True), typed
        assert "losscost moved" in done.stderr
    assert command(home, "remove", "gl", *QUARTER, cwd=ohio.parent).returncode == 1
    with pytest.raises(losscost.ReviewError, match="is another folder"):
        losscost.run(ohio, home=home.root)
    plan = what_is_due(home, [ohio], datetime(2030, 1, 1, tzinfo=UTC))
    assert (plan.due, "is another folder" in plan.left[0]) == ([], True)

    replace_text(ohio / "selections.csv", "0.1,", "a tenth,")
    assert "is another folder" in attempt(home, ohio).error
    assert (home.warehouse.read_bytes(), last_failures(home)) == (before, {})


def test_publishing_has_the_last_word(home, texas, ohio):

    def meanwhile(stage):
        if stage == "Loading the graph":
            shutil.copy(other.warehouse, home.warehouse)

    compute(other := Home(home.root.with_name("other")), texas)
    with without_dagster():
        assert "is another folder" in run_review(home, Request(ohio), meanwhile).error
    assert profit(home) == [(0.04,)]


def test_a_folder_that_has_moved_is_taken_once_that_is_said(home, texas, ohio):
    compute(home, texas)
    assert "has no review.toml" in command(home, "moved", texas.parent).stderr
    assert f"gl is still in {texas}" in command(home, "moved", ohio).stderr
    copy = copy_review(texas, ohio.parents[1] / "copy")
    assert command(home, "moved", copy).returncode == 0
    shutil.rmtree(copy)
    assert f"is now the one in {ohio}" in command(home, "moved", ohio).stdout
    assert profit(home) == [(0.04,)]
    compute(home, ohio)
    assert profit(home) == [(0.1,)]
    assert "is another folder" in attempt(home, texas).error

    assert command(home, "remove", "gl", *QUARTER).returncode == 0
    compute(home, texas)
    assert query(home, "select folder from review_folders") == [(str(texas),)]


def test_a_home_that_moves_with_its_reviews_or_without_them_needs_no_word(home, texas, tmp_path):
    compute(home, texas)
    alone = Home(shutil.copytree(home.root, tmp_path / "a" / "b" / "home"))
    assert compute(alone, texas).review == "gl"

    (tmp_path / "new").mkdir()
    together = Home(home.root.rename(tmp_path / "new" / "home"))
    assert compute(together, texas.parent.rename(tmp_path / "new" / "texas") / "gl").review == "gl"


def test_the_home_of_an_earlier_release_knows_its_folders_by_its_notes(home, texas, ohio):
    run(home, texas)
    with duckdb.connect(home.warehouse) as warehouse:
        warehouse.execute("drop table review_folders")
    assert "is another folder" in attempt(home, ohio).error
    # That release let a folder move without a word.
    compute(home, texas.parent.rename(texas.parent.with_name("tx")) / "gl")
    assert "is another folder" in attempt(home, ohio).error


def test_a_copy_of_a_sample_takes_its_name_over(colorado, home, auto):
    shutil.copy(colorado.warehouse, home.warehouse)
    compute(home, auto)
    assert f"from {auto}" in attempt(home, AUTO).error
