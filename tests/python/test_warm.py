"""A warm run gives what a cold one gives, whatever has been edited in between."""

import os
import random
import shutil
from datetime import date

import dagster as dg
import pytest

import losscost
from losscost._base.paths import Home
from losscost._kinds import KINDS
from losscost._kinds.samples import write_book
from losscost._launch.runner import run_review
from losscost._runs.request import Request
from losscost._runs.warm import forget_builds
from losscost._warehouse.read import belongs_to, open_warehouse, result_table_names
from support import (
    PACKAGE,
    cli,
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

# More rounds, or other seeds, for a longer search: LOSSCOST_WARM_SEED=7 LOSSCOST_WARM_ROUNDS=50.
SEED, ROUNDS = os.environ.get("LOSSCOST_WARM_SEED", "0"), int(os.environ.get("LOSSCOST_WARM_ROUNDS", "2"))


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


def change_a_digit(draw, path):
    """The file keeps its size and its time, so only its bytes tell."""
    before, lines = path.stat(), path.read_bytes().split(b"\n")
    for _ in range(200):
        number = draw.randrange(1, len(lines))
        cells = lines[number].split(b",")
        place = draw.randrange(len(cells))
        cell, heading = cells[place], lines[0].split(b",")[min(place, lines[0].count(b","))].decode()
        is_code = any(word in heading for word in ("territory", "level", "type", "group", "age", "_id", "key"))
        if len(cell) > 2 and cell.replace(b".", b"").isdigit() and not is_code:
            digit = draw.choice([at for at in range(1, len(cell)) if cell[at] != ord(".")][:2])
            cells[place] = cell[:digit] + b"%d" % ((int(chr(cell[digit])) + 1) % 10) + cell[digit + 1 :]
            lines[number] = b",".join(cells)
            break
    path.write_bytes(b"\n".join(lines))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def edit_a_table(draw, folder):
    change_a_digit(draw, draw.choice(sorted(folder.glob("*.csv"))))


def edit_a_selection(draw, folder):
    change_a_digit(draw, folder / "selections.csv")


def drop_a_row(draw, folder):
    path = draw.choice(sorted(folder.glob("*.csv")))
    lines = path.read_bytes().splitlines(keepends=True)
    if len(lines) > 2:
        del lines[draw.randrange(1, len(lines))]
    path.write_bytes(b"".join(lines))


def switch_a_setting(draw, folder):
    text = (folder / "review.toml").read_text(encoding="utf-8")
    one, other = ('"filing"', '"none"') if "rounding" in text else ("term_months = 6", "term_months = 12")
    replace_text(folder / "review.toml", *((one, other) if one in text else (other, one)))


EDITS = [edit_a_table] * 4 + [edit_a_selection] * 3 + [drop_a_row, switch_a_setting]


@pytest.mark.parametrize(
    ("kind", "form"),
    [pytest.param(kind, form, id=f"{kind.word}-{form}") for kind in KINDS for form in kind.inputs.forms],
)
@pytest.mark.usefixtures("despite_stops")
def test_random_edits(same_as_cold, tmp_path, kind, form):
    draw, folder = random.Random(f"{SEED} {kind.word} {form}"), tmp_path / "review"
    if form == "sums":
        copy_review(kind.sample, tmp_path, folder.name)
    else:
        folder.mkdir()
        write_book(folder, kind.name, 3000, date(2024, 6, 30))
    # Another quarter first, so that the dates change too.
    assert not same_as_cold(folder, quarter="2024Q1" if form == "records" else None)
    published = 0
    for _ in range(ROUNDS):
        before = {path: path.read_bytes() for path in folder.glob("*.*")}
        for edit in draw.sample(EDITS, draw.choice([1, 2])):
            edit(draw, folder)
        if same_as_cold(folder):
            for path, content in before.items():
                path.write_bytes(content)
        else:
            published += 1
    assert published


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
