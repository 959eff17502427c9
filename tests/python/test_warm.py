"""A warm run gives what a cold one gives, whatever has been edited in between."""

import shutil

import dagster as dg
import pytest

import losscost
from losscost._base.paths import ROOT, Home
from losscost._launch.runner import run_review
from losscost._runs.request import Request
from losscost._runs.warm import forget_builds
from losscost._warehouse.read import belongs_to, open_warehouse, result_table_names
from support import (
    PACKAGE,
    cli,
    cold_start,
    copy_review,
    edit_rows,
    read_rows,
    replace_text,
    results,
    select,
    without_dagster,
    write_rows,
)
from tiny_plans import write_plan, write_records


@pytest.fixture(autouse=True)
def no_builds_left():
    yield
    forget_builds()


@pytest.fixture
def same_as_cold(home, tmp_path):
    """Runs a review both ways. Gives its error, if it has one."""
    cold_home = Home(tmp_path / "cold")

    def compare(folder, **options):
        with without_dagster():
            warm, cold = (
                outcome(place, run_review(place, Request(folder, **options), keep_warm=place is home))
                for place in (home, cold_home)
            )
        assert warm == cold
        return warm.get("error", "")

    return compare


def outcome(home, finished):
    if not finished.key:
        assert "unexpected" not in finished.error
        return {"error": finished.error}
    with open_warehouse(home) as warehouse:
        return {
            name: warehouse.execute(
                f"select columns(c -> c not in ('run_at', 'run_id')) from {name} where {belongs_to(finished.key)} "
                "order by all"
            ).fetchall()
            for name in result_table_names(warehouse)
        }


@pytest.mark.usefixtures("despite_stops")
def test_an_edit_to_cells_that_intake_moves_to_a_table_with_no_file(same_as_cold, tmp_path):
    folder = copy_review(ROOT / "tests/faults/shapes/latest-diagonal-mid-year/as_sent", tmp_path)
    assert not same_as_cold(folder)
    replace_text(folder / "triangles.csv", "2026-08-31,1335000", "2026-08-31,1435000")
    assert not same_as_cold(folder)


def test_what_comes_and_goes_between_runs(same_as_cold, auto, tmp_path):
    assert not same_as_cold(auto)
    write_rows(tmp_path / "tail.csv", [{"name": "tail_factor", "value": "1.02"}])
    assert not same_as_cold(auto, what_if=tmp_path / "tail.csv")

    cell = read_rows(auto / "triangles.csv")[1]
    write_rows(
        auto / "link_ratio_exclusions.csv", [{"reason": "A test"} | {k: v for k, v in cell.items() if k != "losses"}]
    )
    replace_text(auto / "review.toml", "effective_date = 2021-01-01", "effective_date = 2021-07-01")
    assert not same_as_cold(auto)
    (auto / "link_ratio_exclusions.csv").unlink()
    assert not same_as_cold(auto)

    # A run that fails half way leaves nothing that passes for current.
    losses = (auto / "reported_losses.csv").read_bytes()
    edit_rows(auto / "reported_losses.csv", lambda row: {"losses": "0"})
    assert same_as_cold(auto)
    (auto / "reported_losses.csv").write_bytes(losses)
    assert not same_as_cold(auto)

    shutil.rmtree(auto)
    copy_review(PACKAGE, tmp_path, auto.name)
    assert not same_as_cold(auto)


def test_a_warm_run_builds_only_what_a_change_reaches_and_records_it_all(home, auto, tmp_path, monkeypatch):
    from losscost.orchestration.assets.tables import KEPT
    from losscost.orchestration.dbt import models
    from losscost.orchestration.deployment.instance import open_instance

    def recorded(result):
        with open_instance(home) as instance:
            events = [entry.dagster_event for entry in instance.all_logs(result.tables["runs"]["run_id"].item())]
        made = [event.materialization for event in events if event and event.is_step_materialization]
        checks = [event for event in events if event and event.event_type == dg.DagsterEventType.ASSET_CHECK_EVALUATION]
        return {each.asset_key.to_user_string(): KEPT in each.metadata for each in made}, len(checks)

    with cold_start():
        first, first_checks = recorded(losscost.run(auto, home=home.root))
    monkeypatch.setattr(models, "call_dbt", None)
    select(auto, "lae_factor", 1.2, coverage="collision")
    second, second_checks = recorded(losscost.run(auto, home=home.root))

    assert (second.keys(), second_checks) == (first.keys(), first_checks)
    assert not any(first.values())
    assert (second["auto_link_ratios"], second["auto_trend_fits"]) == (True, True)
    assert (second["auto_projected_losses"], second["auto_summary"], second["warehouse"]) == (False, False, False)

    # In a process of its own, nothing at all can be left over.
    cold = Home(tmp_path / "cold")
    shutil.copytree(home.cache, cold.cache)
    assert cli(cold, "run", auto).returncode == 0
    assert results(home, auto.name) == results(cold, auto.name) != {}


def test_a_kept_build_that_is_removed_only_makes_a_run_cold(same_as_cold, home, package):
    assert not same_as_cold(package)
    assert list(home.warm.iterdir())
    shutil.rmtree(home.warm)
    assert not same_as_cold(package)
    forget_builds()
    assert not list(home.warm.iterdir())


@pytest.mark.parametrize("write", [write_plan, write_records])
@pytest.mark.usefixtures("despite_stops")
def test_a_class_plan_follows_each_of_its_files(same_as_cold, tmp_path, write):
    folder = write(tmp_path / "review")
    data = ("policies", "class_experience") if write is write_plan else ("records/premiums",)
    assert same_as_cold(folder) == ""
    for name in data:
        keep = read_rows(folder / f"{name}.csv")
        write_rows(folder / f"{name}.csv", [row | {"age": "old"} for row in [*keep, keep[-1] | {"zone": "a"}]])
    assert same_as_cold(folder) == ""
    # The new variable comes first, so every other is numbered anew.
    plan = read_rows(folder / "rating_factors.csv")
    write_rows(folder / "rating_factors.csv", [*plan, {"variable": "age", "level": "old", "factor": 1.5}])
    assert same_as_cold(folder) == ""
    select(folder, "selected_relativity", 5, key="zone=b")
    assert same_as_cold(folder) == ""


def test_a_draft_ahead_of_a_run_leaves_an_unexpected_error_to_the_run(home, package, monkeypatch):
    drafts = []
    assert run_review(home, Request(package), on_draft=drafts.append).key == drafts.pop().key
    monkeypatch.setattr("losscost._kinds.package.iterated.review_relativities", lambda *_: 1 / 0)
    assert "unexpected error" in run_review(home, Request(package), on_draft=drafts.append).error
    assert not drafts
