"""A draft has the rows of a published run, and changes nothing."""

import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import losscost
from losscost._engine.evaluator import Evaluator
from losscost._kinds import kind_named
from losscost._warehouse.locks import set_lock
from losscost.expectations import rules, suites
from random_edits import EVERY_FORM, ROUNDS, SEED, edit_files, review_of, some_selections
from support import (
    INDICATION,
    PACKAGE,
    accept_all,
    attempt,
    cold_start,
    command,
    compute,
    copy_review,
    despite_stops,
    select,
    without_dagster,
    write_rows,
)
from tiny_plans import write_records

TREND = [{"name": "loss_trend", "value": 0.07}]


def assert_same(found, published):
    assert list(found.tables) == list(published.tables)
    # The tables that have rows, by their names and numbers of rows.
    assert repr(found.tables) == repr(published.tables)
    for name in re.findall(r"(\w+) \(", repr(published.tables)):
        frame = published.tables[name]
        columns = frame.columns.difference(["run_at", "run_id"], sort=False)
        assert list(found.tables[name].columns) == list(frame.columns), name
        ours, theirs = found.tables[name][columns], frame[columns]
        assert ours.dtypes.equals(theirs.dtypes), name
        # The text of a float shows every bit. A table with no key has no order.
        order = sorted if name in ("rate_policies", "rate_class_experience") else list
        assert order(map(repr, ours.to_numpy().tolist())) == order(map(repr, theirs.to_numpy().tolist())), name


def change(found):
    return found.tables["rate_summary"]["indicated_change"].item()


@pytest.fixture(scope="module")
def sample():
    return losscost.draft(INDICATION)


@pytest.mark.parametrize(("kind", "form"), EVERY_FORM)
@pytest.mark.usefixtures("despite_stops")
def test_under_random_edits_a_draft_equals_a_warm_run_and_a_cold_one(home, tmp_path, kind, form):
    draw, folder = random.Random(f"{SEED} {kind.word} {form}"), review_of(kind, form, tmp_path)
    # Another quarter first, so that the dates change too.
    with without_dagster():
        losscost.run(folder, "2024Q1" if form == "records" else None, home.root)
        published = 0
        for _ in range(ROUNDS):
            undo = edit_files(draw, folder)
            try:
                warm = losscost.run(folder, home=home.root)
            except losscost.ReviewError as error:
                assert "unexpected" not in str(error)
                with pytest.raises(losscost.ReviewError, match=re.escape(str(error))):
                    losscost.draft(folder, home=home.root)
                undo()
            else:
                assert_same(base := losscost.draft(folder, home=home.root), warm)
                published += 1
    assert published
    # Each what-if starts from the tables that the one before it left.
    for _ in range(ROUNDS):
        tried = base.what_if(rows := some_selections(draw, folder))
    with cold_start():
        assert_same(tried, losscost.run(folder, home=home.root, what_if=rows))
    assert len(tried.tables["bridges"]) and len(tried.tables["run_checks"]) > 40


def test_a_table_with_no_rows_has_a_runs_columns(sample, home):
    with without_dagster():
        published = losscost.run(INDICATION, home=home.root)
    for name, frame in published.tables.items():
        assert sample.tables[name].dtypes.equals(frame.dtypes), name


def test_a_what_if_leaves_its_draft_as_it_was_and_may_have_one_of_its_own(sample):
    tried = sample.what_if(TREND)
    narrowed = tried.what_if(pd.DataFrame([{"name": "loss_trend", "coverage": "Collision", "value": 0.01}]))
    at_once = sample.what_if([*TREND, {"name": "loss_trend", "coverage": "Collision", "value": 0.01}])
    assert change(tried) > change(narrowed) == change(at_once)
    assert change(narrowed.what_if(TREND)) == change(tried)
    assert change(sample) == change(losscost.draft(INDICATION)) != change(tried)
    assert sample.what_if([]) is sample.what_if(None) is sample


def test_a_finding_on_a_what_ifs_row_goes_when_a_later_one_replaces_it(sample):
    slips = sample.what_if([{"name": "loss_trend", "value": 0.35}, {"name": "credibility", "value": None}])
    half = slips.what_if(TREND)
    names = [{"unusual_value", "unused_selection"} & set(each.warnings["name"]) for each in (slips, half)]
    assert names == [{"unusual_value", "unused_selection"}, {"unused_selection"}]
    assert "unused_selection" not in set(half.what_if([{"name": "credibility", "value": 0.5}]).warnings["name"])


def test_a_stop_that_is_accepted_for_one_what_if_is_open_under_the_next(home, tmp_path):
    folder, huge = copy_review(INDICATION, tmp_path), tmp_path / "huge.csv"
    write_rows(huge, [{"name": "loss_trend", "value": 0.29}])
    accepted = losscost.draft(accept_all(home, folder, "--what-if", huge)).what_if(huge)
    assert repr(accepted).startswith("Draft: ")
    assert repr(accepted.what_if([{"name": "loss_trend", "value": 0.3}])).startswith("Stop: ")


def test_it_has_no_bridge_from_another_folders_run(home, tmp_path):
    compute(home, stored := copy_review(INDICATION, tmp_path))
    bridges = (losscost.draft(each, home=home.root).what_if(TREND) for each in (stored, INDICATION))
    assert [each.tables["bridges"].empty for each in bridges] == [False, True]


def test_a_view_that_is_asked_for_late_is_the_drafts_own(tmp_path):
    base = losscost.draft(write_records(tmp_path / "book"))
    tried, _ = base.what_if(TREND), base.what_if([{"name": "loss_trend", "value": 0.2}])
    fresh = losscost.draft(tmp_path / "book")
    drafts = tried, base, fresh, fresh.what_if(TREND)
    losses = [sorted(each.tables["rate_class_experience"]["losses"]) for each in drafts]
    assert losses[0] == losses[3] != losses[1] == losses[2]


def test_a_what_if_makes_only_what_it_reaches(sample, monkeypatch):
    sample.what_if(TREND)
    made, statement = [], Evaluator._statement
    monkeypatch.setattr(Evaluator, "_statement", lambda self, name: made.append(name) or statement(self, name))
    sample.what_if([*TREND, {"name": "profit_provision", "value": 0.01}])
    assert "rate_indications" in made
    assert not {"rate_development_factors", "rate_trend_fits", "rate_loss_trend_factors"} & set(made)


def test_a_what_if_that_is_refused_leaves_the_draft_usable(sample):
    expected = change(sample.what_if(TREND))
    with pytest.raises(losscost.ReviewError, match="what_if, row 1, column name: 'los_trend' is not a selection"):
        sample.what_if([{"name": "los_trend", "value": 0.07}])
    with pytest.raises(losscost.ReviewError, match="profit"):
        sample.what_if([{"name": "expense_ratio", "key": "fees", "value": 0.9}])
    with pytest.raises(losscost.ReviewError, match="projected_frequency_trend stands alone"):
        sample.what_if([*TREND, {"name": "projected_frequency_trend", "value": 0.01}])
    assert change(sample.what_if(TREND)) == expected


def test_threads_may_share_a_draft(sample):
    what_ifs = [[{"name": "loss_trend", "value": value}] for value in (0.01, 0.02, 0.03, 0.04)]
    with ThreadPoolExecutor(4) as threads:
        changes = list(map(change, threads.map(sample.what_if, what_ifs)))
    assert changes == [change(sample.what_if(each)) for each in what_ifs] == sorted(set(changes))


def test_it_reads_the_files_once_writes_nothing_and_loads_no_orchestrator(sample, tmp_path):
    code = f"""
import shutil, sys, losscost
draft = losscost.draft("review")
shutil.rmtree("review")
print(draft.what_if({TREND}).tables["rate_summary"]["indicated_change"].item())
print(sorted({{"dagster", "dbt", "great_expectations"}} & sys.modules.keys()), draft.tables["bridges"].empty)
"""
    copy_review(INDICATION, tmp_path, "review")
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True, env={"LOSSCOST_HOME": "h"})
    assert printed == f"{change(sample.what_if(TREND))}\n[] True\n"
    assert not list(tmp_path.iterdir())


def test_it_has_its_figures_while_a_stop_is_open_and_shows_the_stop_first(home, tmp_path):
    folder = copy_review(INDICATION, tmp_path)
    select(folder, "premium_trend", None, coverage="Collision", part="")
    assert "stops for no_premium_trend" in attempt(home, folder).error
    found = losscost.draft(folder)
    assert found.warnings.set_index("name")["level"]["no_premium_trend"] == "stop"
    assert repr(found).startswith("Stop: No premium_trend is selected")
    assert found._repr_html_().index("Stop:") < found._repr_html_().index("Draft: ")
    assert f"{change(found):+.1%}" in repr(found)
    mended = found.what_if([{"name": "premium_trend", "coverage": "Collision", "value": 0.02}])
    assert repr(mended).startswith("Draft: ")


def test_a_what_if_may_lie_in_the_reviews_folder(home, package):
    write_rows(package / "selections 2.csv", [{"name": "pmf_maximum", "value": 0.95}])
    base = losscost.draft(package, home=home.root)
    assert "unused_file" in set(base.warnings["name"])
    what_if = package / "selections 2.csv"
    assert_same(base.what_if(what_if), losscost.run(package, home=home.root, what_if=what_if))


def test_it_is_held_against_the_homes_filed_quarters_and_leaves_the_home_alone(home, tmp_path):
    folder = review_of(kind_named("commercial_package"), "records", tmp_path)
    with despite_stops():
        filed = compute(home, folder, quarter="2023Q2")
    base = losscost.draft(folder, "2024Q2", home.root)
    assert "filed_change_left_out" not in set(base.warnings["name"])
    set_lock(home, filed, locked=True)
    before = {path: path.stat().st_mtime_ns for path in home.root.rglob("*")}
    found = base.what_if([{"name": "pmf_maximum", "value": 0.95}])
    assert "filed_change_left_out" in set(found.warnings["name"])
    assert len(base.tables["bridges"])
    assert {path: path.stat().st_mtime_ns for path in home.root.rglob("*")} == before


@pytest.mark.parametrize("broken", ["expectation", "key"])
def test_check_and_a_draft_fail_where_a_run_does(home, monkeypatch, broken):
    if broken == "expectation":
        rule = rules.Check("package_summary", [rules.between("It is huge.", "capped_change", 5, None)])
        monkeypatch.setitem(suites.checks_of("package_summary"), "final_tables", [rule])
        said = "package_summary breaks a rule: It is huge."
    else:
        statement = Evaluator._statement
        twice = "; insert into package_summary from package_summary"
        monkeypatch.setattr(Evaluator, "_statement", lambda *a: statement(*a) + twice * (a[1] == "package_summary"))
        said = "package_summary breaks a rule: There is one row for each side"
    done = command(home, "check", PACKAGE)
    assert (done.returncode, said in done.stdout + done.stderr) == (1, True)
    assert said in attempt(home, PACKAGE).error
    with pytest.raises(losscost.ReviewError, match=said):
        losscost.draft(PACKAGE)
