"""Edited samples, through the whole graph."""

import random

import pytest

from support import (
    AUTO,
    PACKAGE,
    attempt,
    compute,
    copy_review,
    edit_rows,
    query,
    read_rows,
    replace_text,
    results,
    run,
    select,
    value,
    write_rows,
)


def without_rounding(folder):
    replace_text(folder / "review.toml", 'rounding = "filing"', 'rounding = "none"')
    return folder


def shuffle(folder):
    for path in folder.glob("*.csv"):
        rows = read_rows(path)
        random.Random(7).shuffle(rows)
        write_rows(path, rows)
    return folder


@pytest.mark.parametrize(
    ("sample", "figure", "expected"),
    [
        (AUTO, "select filed_change from auto_summary where line = 'all' and coverage = 'all'", 0.087226),
        (PACKAGE, "select capped_change from package_summary where side = 'combined'", 0.014443),
    ],
)
def test_unrounded_results_are_right_and_the_same_to_the_bit_in_any_row_order(home, tmp_path, sample, figure, expected):
    compute(home, without_rounding(copy_review(sample, tmp_path, "plain")))
    assert value(home, figure) == pytest.approx(expected, abs=5e-7)
    compute(home, shuffle(without_rounding(copy_review(sample, tmp_path, "shuffled"))))
    assert results(home, "shuffled") == results(home, "plain")


@pytest.mark.usefixtures("despite_stops")
def test_renamed_territories_keep_their_figures_and_their_spelling(home, auto, colorado):
    names = {"103": "003", "104": "9B", "105": "NA"}
    for table, column in (
        ("territory_experience", "territory"),
        ("present_loss_costs", "territory"),
        ("relativities", "level"),
    ):
        edit_rows(auto / f"{table}.csv", lambda row, column=column: {column: names.get(row[column], row[column])})
    compute(home, shuffle(auto))
    manual = "select territory, line, coverage, rating_class, revised_loss_cost from auto_loss_costs"
    assert set(query(home, manual)) == {(names.get(code, code), *rest) for code, *rest in query(colorado, manual)}


@pytest.mark.usefixtures("despite_stops")
def test_auto_runs_without_its_optional_inputs(home, auto, colorado):
    for table in ("lae_experience", "trend_points", "territory_experience", "present_loss_costs", "relativities"):
        (auto / f"{table}.csv").unlink()
    select(auto, "severity_trend", 0.057, coverage="bodily_injury")
    select(auto, "severity_trend", 0.046, coverage="property_damage")
    compute(home, auto)
    found, full = results(home, auto.name), results(colorado, auto.name)
    assert found["auto_summary"] == full["auto_summary"]
    for table in (
        "lae_factors",
        "trend_fits",
        "trend_points",
        "territory_totals",
        "loss_costs",
        "garagekeepers_loss_costs",
    ):
        assert found[f"auto_{table}"] == []


@pytest.mark.usefixtures("despite_stops")
def test_without_a_manual_territories_get_their_indexes_and_no_loss_costs(home, auto, colorado):
    (auto / "present_loss_costs.csv").unlink()
    assert (home.exhibits_of(run(home, auto)) / "report.html").exists()
    indexes = "select line, coverage, territory, index_to_state from auto_territory_relativities order by all"
    assert query(home, indexes) == query(colorado, indexes)
    assert value(home, "select count(revised_loss_cost) from auto_territory_relativities") == 0
    assert value(home, "select count(*) from auto_loss_costs") == 0


def test_without_given_relativities_the_fitted_ones_are_used(home, package, colorado):
    (package / "given_relativities.csv").unlink()
    (package / "class_groups.csv").unlink()
    compute(home, package)
    assert (
        value(
            home, "select count(*) from package_relativities where is_given or formula_relativity <> fitted_relativity"
        )
        == 0
    )
    formula = "select formula_relativity from package_relativities where coverage = '{}' and label = 'Monoline'"
    assert value(home, formula.format("products")) == value(colorado, formula.format("products"))
    assert value(home, formula.format("basic_group_1")) != value(colorado, formula.format("basic_group_1"))


def test_territory_limits_hold_and_keep_the_statewide_change(home, auto):
    select(without_rounding(auto), "territory_change_maximum", 0.13, line="trucks", coverage="liability")
    select(auto, "loss_cost_multiplier", 1.5)
    compute(home, auto)
    [(highest, capped, moved)] = query(
        home,
        """
        select max(capped_index * (1 + statewide_change) - 1), count(*) filter (is_capped),
            sum(t.earned_car_years * t.underlying_loss_cost * (capped_index - index_to_state))
        from auto_territory_relativities as t join auto_territory_totals using (line, coverage)
        where line = 'trucks' and coverage = 'liability'
        """,
    )
    assert (highest, moved) == (pytest.approx(0.13), pytest.approx(0, abs=1e-3))
    assert capped >= 1
    assert (
        value(
            home, "select count(*) from auto_loss_costs where abs(rate - 1.5 * revised_loss_cost) > 0.5 or rate is null"
        )
        == 0
    )


def test_a_failed_check_publishes_nothing_and_names_the_rows(home, auto):
    edit_rows(auto / "reported_losses.csv", lambda row: row["losses"] == "11605403" and {"losses": "-900000000"})
    failed = attempt(home, auto)
    assert "An indicated change is -100% or more" in failed.error
    assert "line trucks, coverage liability" in failed.error
    assert not home.warehouse.exists()


@pytest.mark.usefixtures("despite_stops")
def test_a_large_change_warns_and_is_published(home, auto):
    edit_rows(auto / "reported_losses.csv", lambda row: row["losses"] == "11605403" and {"losses": "31605403"})
    compute(home, auto)
    warning = value(home, "select message from run_warnings where table_name = 'auto_statewide_indications'")
    assert "40% or more" in warning
    assert "trucks liability" in warning
