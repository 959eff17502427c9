"""Each change moves its own step and no other. The reviews are unrounded, so rounding has nothing to hide behind."""

import re
import shutil
from datetime import date

import duckdb
import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import Home, RunKey
from losscost._bridge import walk as walks
from losscost._kinds import kind_of
from losscost._warehouse.read import open_warehouse
from support import (
    AUTO,
    PACKAGE,
    compute,
    copy_review,
    despite_stops,
    edit_rows,
    keep_rows,
    query,
    replace_text,
    select,
    store_built,
)

AUTO_TABLES = [
    *("runs", "auto_summary", "auto_statewide_indications", "auto_statewide_experience", "auto_aggregate_loss_costs"),
    *("auto_selected_trends", "auto_projected_losses", "auto_reported_losses", "auto_wind_water"),
    "auto_development_factors",
]


def bridge(warehouse, before, after):
    return walks.bridge(kind_of(warehouse, before, after).bridging(), warehouse, before, after)


def adopted_bridge(warehouse, before, after):
    return walks.adopted_bridge(kind_of(warehouse, before, after).bridging(), warehouse, before, after)


def unrounded(source, parent, name):
    folder = copy_review(source, parent, name)
    replace_text(folder / "review.toml", 'rounding = "filing"', 'rounding = "none"')
    return folder


def moved(walk):
    """The steps that move any row, once every row is seen to add up."""
    for row in walk.rows:
        assert row.start + sum(row.moves.values()) == pytest.approx(row.end, abs=1e-12)
    return {step for row in walk.rows for step, move in row.moves.items() if abs(move) > 1e-8}


def scale(path, column, factor, **where):
    edit_rows(path, lambda row: where.items() <= row.items() and row[column] and {column: float(row[column]) * factor})


@pytest.fixture(scope="module")
def auto_run(tmp_path_factory):
    """Builds the auto models of an edited sample into a stand-in for the warehouse, which is quicker than a run."""
    parent, warehouse, done = tmp_path_factory.mktemp("auto"), duckdb.connect(), set()

    def build(name, edit=lambda folder: None):
        if name not in done:
            folder = unrounded(AUTO, parent, name)
            edit(folder)
            store_built(warehouse, folder, AUTO_TABLES)
            done.add(name)
        return RunKey(name, "Q")

    return warehouse, build


def other_trends(folder):
    select(folder, "severity_trend", 0.12, line="trucks", coverage="bodily_injury")
    select(folder, "ocn_trend", None, line="trucks", coverage="otc")
    select(folder, "ocn_trend", 0.05, line="auto_dealers")
    select(folder, "loss_trend_months_past_effective", 18)
    replace_text(folder / "review.toml", "prior_effective_date = 2020-01-01", "prior_effective_date = 2019-07-01")


def other_credibility(folder):
    """Trucks liability goes from three years to five, and private passenger liability from five to two."""
    select(folder, "three_year_claims", 9000, line="trucks", coverage="liability")
    select(folder, "full_credibility_claims", 10, line="private_passenger", coverage="liability")


def roll_the_calendar(folder):
    """The same figures, a year later."""
    for path in folder.glob("*.csv"):
        edit_rows(
            path,
            lambda row: {
                column: date.fromisoformat(text).replace(year=int(text[:4]) + 1)
                for column, text in row.items()
                if column in ("year_ending", "period_ending")
            },
        )
    settings = folder / "review.toml"
    settings.write_text(re.sub(r"(?<== )\d{4}", lambda year: str(int(year[0]) + 1), settings.read_text()))


def drop_garagekeepers(folder):
    for path in folder.glob("*.csv"):
        if path.stem in ("relativities", "territory_experience", "present_loss_costs"):
            path.unlink()
        else:
            keep_rows(path, lambda row: row.get("line") != "garagekeepers")


AUTO_EDITS = {
    "experience": lambda folder: scale(folder / "reported_losses.csv", "losses", 1.1, line="trucks"),
    "LAE": lambda folder: select(folder, "lae_factor", 1.2, coverage="otc"),
    "development": lambda folder: select(folder, "tail_factor", 1.05),
    "trend": other_trends,
    "credibility": other_credibility,
    "mix": lambda folder: scale(folder / "statewide_experience.csv", "total_limits_loss_costs", 2, line="trucks"),
}


@pytest.mark.parametrize("step", AUTO_EDITS)
def test_one_change_to_an_auto_review_moves_one_step(auto_run, step):
    warehouse, build = auto_run
    sample, edited = build("sample"), build(step, AUTO_EDITS[step])
    assert moved(bridge(warehouse, sample, edited)) == moved(bridge(warehouse, edited, sample)) == {step}


def test_a_tenth_more_losses_are_worth_a_tenth_of_the_credible_ratio(auto_run):
    warehouse, build = auto_run
    more = build("experience", AUTO_EDITS["experience"])
    [row] = [
        r for r in bridge(warehouse, build("sample"), more).rows if (r.line, r.coverage) == ("trucks", "collision")
    ]
    [(credible_ratio,)] = warehouse.sql(
        "select credibility * average_experience_ratio from auto_statewide_indications "
        "where review = 'sample' and line = 'trucks' and coverage = 'collision'"
    ).fetchall()
    assert row.moves["experience"] == pytest.approx(credible_ratio / 10)


def test_a_calendar_that_only_rolls_moves_nothing(auto_run):
    warehouse, build = auto_run
    assert moved(bridge(warehouse, build("sample"), build("rolled", roll_the_calendar))) == set()


def test_all_at_once_leaves_nothing_to_rounding_and_takes_experience_first(auto_run):
    warehouse, build = auto_run
    edits = [*AUTO_EDITS.values(), roll_the_calendar, drop_garagekeepers]
    sample, edited = build("sample"), build("everything", lambda folder: [edit(folder) for edit in edits])
    forward, back = bridge(warehouse, sample, edited), bridge(warehouse, edited, sample)
    assert moved(forward) == moved(back) == set(AUTO_EDITS)
    alone = bridge(warehouse, sample, build("experience", AUTO_EDITS["experience"]))
    assert forward.overall.moves["experience"] == pytest.approx(alone.overall.end - alone.overall.start)
    assert {row.line for row in forward.rows if row.is_dropped} == {"garagekeepers"}
    assert {row.line for row in back.rows if row.is_new} == {"garagekeepers"}


def test_a_selected_change_is_judgment(auto_run):
    warehouse, build = auto_run
    runs = build("sample"), build("filed", lambda folder: select(folder, "filed_change", 0.05, line="trucks"))
    assert moved(bridge(warehouse, *runs)) == set()
    assert moved(adopted_bridge(warehouse, *runs)) == {"judgment"}


@pytest.fixture(scope="module")
def package_run(tmp_path_factory, colorado):
    parent = tmp_path_factory.mktemp("package")
    home = Home(parent / "home")
    shutil.copytree(colorado.cache, home.cache)

    def run_edited(name, *edits):
        folder = unrounded(PACKAGE, parent, name)
        for edit in edits:
            edit(folder)
        with despite_stops():
            return compute(home, folder)

    return home, run_edited, run_edited("sample")


def other_standards(folder):
    select(folder, "credibility_constant", 5e6, coverage="basic_group_2")
    select(folder, "cell_credibility_constant", None, coverage="special_causes", key="premises")
    scale(folder / "experience.csv", "occurrences", 2, coverage="products")


def other_judgments(folder):
    select(folder, "differential", None, coverage="products", key="34")
    select(folder, "selected_ipmf", 0.9, coverage="crime")


def drop_products(folder):
    for path in folder.glob("*.csv"):
        keep_rows(path, lambda row: row.get("coverage") != "products")


def give_offices_classes_of_their_own(row):
    if (row["coverage"], row["type_of_policy"]) == ("special_causes", "33"):
        return {"class_group": f"office_{row['class_group']}"}
    return None


PACKAGE_EDITS = {
    "experience": lambda folder: scale(folder / "experience.csv", "experience_ratio", 1.3, type_of_policy="34"),
    "credibility": other_standards,
    "judgment": other_judgments,
    "caps": lambda folder: select(folder, "ipmf_maximum", 1.2),
}


@pytest.mark.parametrize("step", PACKAGE_EDITS)
def test_one_change_to_a_package_review_moves_one_step(package_run, step):
    home, run_edited, sample = package_run
    edited = run_edited(step, PACKAGE_EDITS[step])
    with open_warehouse(home) as warehouse:
        assert moved(bridge(warehouse, sample, edited)) == {step}


def test_all_at_once_in_a_package_review_leaves_nothing_to_rounding(package_run):
    home, run_edited, sample = package_run
    edited = run_edited(
        "everything",
        *PACKAGE_EDITS.values(),
        drop_products,
        lambda folder: keep_rows(folder / "experience.csv", lambda row: row["type_of_policy"] != "31"),
        lambda folder: keep_rows(folder / "given_relativities.csv", lambda row: row["level"] != "31"),
        lambda folder: edit_rows(folder / "experience.csv", give_offices_classes_of_their_own),
        lambda folder: scale(folder / "implicit_factors.csv", "current_ipmf", 0.9, coverage="basic_group_1"),
    )
    with open_warehouse(home) as warehouse:
        forward, back = bridge(warehouse, sample, edited), bridge(warehouse, edited, sample)
        assert moved(adopted_bridge(warehouse, sample, edited)) == {"indication", "caps"}
    assert moved(forward) == moved(back) == {*PACKAGE_EDITS, "current factors", "mix"}
    assert [row.coverage for row in back.rows if row.is_new] == ["products"]
    [(warning,)] = query(home, "select message from run_warnings where table_name like '%passes'")
    assert "coverage special_causes" in warning
    assert "type_of_policy 33" in warning


def test_runs_of_two_kinds_cannot_be_bridged(colorado):
    with open_warehouse(colorado) as warehouse, pytest.raises(ReviewError, match="cannot be compared"):
        bridge(warehouse, RunKey(AUTO.name, "2019Q3"), RunKey(PACKAGE.name, "2013Q4"))
