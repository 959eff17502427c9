"""A home of format 1 with the tables of a rate indication, as the release that added them wrote it.

It holds the sample with a what-if, and two quarters of a simulated book, of which the first is locked. It has their
exhibits too. `printed` has what `losscost diff` then printed.
"""

import pytest
from old_homes import nearly, rows, stored_columns, unpack

from losscost._base.paths import RunKey
from losscost._launch.runner import run_review
from losscost._runs.reviews import recall
from support import accept_all, attempt, command, copy_review, query, without_dagster

RUNS = [RunKey("book", "2026Q4"), RunKey("summed", "2025Q4"), RunKey("summed", "2025Q4", "higher_severity")]


@pytest.fixture
def old(home):
    return unpack("indication_home.tar.xz", home)


def test_it_opens_and_explains_its_runs_as_it_did(old, tmp_path):
    for review, first, last in [("summed", "base", "higher_severity"), ("book", "2026Q3", "2026Q4")]:
        printed = command(old, "diff", review, "--from", first, "--to", last).stdout
        assert printed == (tmp_path / "printed" / f"{review}.txt").read_text("utf-8")


def test_its_names_and_its_lock_are_kept(old, tmp_path):
    assert "locked" in attempt(old, tmp_path / "reviews/book", quarter="2026Q3").error
    assert "losscost moved" in attempt(old, copy_review(tmp_path / "reviews/summed", tmp_path / "other")).error


def test_new_runs_give_the_same_figures_and_leave_the_filed_exhibits(old, tmp_path):
    columns = {table: names for table, names in stored_columns(old).items() if table.startswith(("rate_", "locked"))}
    before, old_ids = rows(old, columns), set(query(old, "select run_id from runs"))
    filed = {path: path.read_bytes() for path in (old.root / "exhibits/book/2026Q3/base").iterdir()}
    with without_dagster():
        assert "stops for filed_change_left_out" in run_review(old, recall(old, RUNS[0])).error
        accept_all(old, tmp_path / "reviews/book", "--quarter", "2026Q4")
        assert [run_review(old, recall(old, key)).key for key in RUNS] == RUNS
    assert len(set(query(old, "select run_id from runs")) - old_ids) == len(RUNS)
    for table, found in rows(old, columns).items():
        assert found == nearly(before[table]), table
    assert filed and filed == {path: path.read_bytes() for path in filed}
