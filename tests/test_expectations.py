"""Each suite passes a good build, and fails it once a row is spoiled."""

import shutil
import uuid
from pathlib import Path

import duckdb
import pytest

from losscost._base.paths import Home
from losscost._runs.build import open_build
from losscost._runs.request import Request
from support import AUTO, INDICATION, PACKAGE, despite_stops
from tiny_plans import write_plan, write_records

PLAN, BOOK = Path("plan"), Path("book")


@pytest.fixture(scope="module")
def builds(once):
    def fill(folder):
        from losscost.orchestration.launch import execute

        plan, book = write_plan(folder / PLAN, {"policy_change_maximum": 0.2}), write_records(folder / BOOK)
        for sample in (AUTO, PACKAGE, INDICATION, plan, book):
            with despite_stops(), open_build(Home(folder / "home"), str(uuid.uuid4())) as build:
                build.load_inputs(Request(sample))
                execute(build)
                build.close()
                shutil.copy(build.file, folder / f"{sample.name}.duckdb")

    return once("finished_builds", fill)


def blockers(connection, suite, table):
    from losscost.expectations import suites, validation

    outcomes = [each for check in suites.checks_of(table)[suite] for each in validation.validate(connection, check)]
    return "\n".join(outcome.message for outcome in outcomes if outcome.blocks)


TRUCKS = "where line = 'trucks' and coverage = 'liability'"
SPOILED = [
    (AUTO, "inputs", "raw.triangles", "insert into {} from {} where losses = 364775591", "year_ending 2008-06-30"),
    (AUTO, "inputs", "raw.statewide_experience", "delete from {}", "The table has rows"),
    (PACKAGE, "inputs", "raw.types_of_policy", "update {} set policy_group = 'monoline'", "Exactly one"),
    (AUTO, "experience", "auto_statewide_experience", f"update {{}} set year_weight = 0.4 {TRUCKS}", "add to 1"),
    (AUTO, "experience", "auto_statewide_experience", "update {} set trended_losses = trended_losses + 9", "parts"),
    (
        AUTO,
        "experience",
        "auto_statewide_indications",
        f"update {{}} set credibility = 1.2 {TRUCKS}",
        "credibility 1.2",
    ),
    (AUTO, "experience", "auto_statewide_indications", "update {} set credibility = null", "credibility empty"),
    (AUTO, "experience", "auto_statewide_indications", f"delete from {{}} {TRUCKS}", "line trucks, coverage liability"),
    (AUTO, "experience", "auto_wind_water", "delete from {} where total_losses = 1655584", "line trucks"),
    (PACKAGE, "experience", "package_experience_totals", "delete from {} where level = '03'", "class_group"),
    (
        AUTO,
        "relativities",
        "int_auto_territories_indexed",
        f"update {{}} set index_to_state = 1.01 {TRUCKS}",
        "balance",
    ),
    (
        PACKAGE,
        "relativities",
        "iterated.minimum_bias",
        "update {} set balanced_relativity = 2 where level = '10'",
        "balance",
    ),
    (PACKAGE, "relativities", "iterated.minimum_bias_passes", "update {} set residual = 0.001", "converged"),
    (
        AUTO,
        "capping",
        "iterated.territory_limits",
        "update {} set limited_index = 2 where territory = '103'",
        "statewide",
    ),
    (
        PACKAGE,
        "capping",
        "iterated.package_factor_caps",
        "update {} set target_pmf = 1.01 where target_pmf = 1",
        "maximum",
    ),
    (PACKAGE, "capping", "iterated.package_factor_caps", "update {} set target_pmf = 0.99 * target_pmf", "revenue"),
    (
        PACKAGE,
        "capping",
        "iterated.implicit_factor_caps",
        "update {} set capped_ipmf = 1.6 where coverage = 'crime'",
        "crime",
    ),
    (
        AUTO,
        "final_tables",
        "auto_loss_costs",
        "update {} set revised_loss_cost = 1 where territory = '103'",
        "territory 103",
    ),
    (AUTO, "final_tables", "auto_summary", f"delete from {{}} {TRUCKS}", "overall volume"),
    (PACKAGE, "final_tables", "package_summary", "delete from {} where side = 'property'", "side property"),
    (AUTO, "final_tables", "warehouse", "update auto_lae_factors set lae_factor = 'inf'", "auto_lae_factors"),
    (INDICATION, "rate_level", "rate_level_shares", "delete from {} where renewals_changes = 1", "add to 1"),
    (INDICATION, "rate_level", "int_rate_premiums_levelled", "delete from {} where claims = 923", "Liability"),
    (INDICATION, "development", "rate_development_factors", "update {} set factor_to_ultimate = 0", "above 0"),
    (INDICATION, "trend", "rate_loss_trend_factors", "update {} set loss_trend_factor = null", "above 0"),
    (INDICATION, "experience", "rate_ultimate_weights", "delete from {} where method like 'paid%'", "add to 1"),
    (INDICATION, "experience", "rate_experience", "delete from {} where claims = 923", "add to 1"),
    (INDICATION, "experience", "rate_projected_losses", "update {} set projected_losses = null", "Every year"),
    (INDICATION, "indications", "rate_indications", "update {} set indicated_change = 0", "pays for losses"),
    (INDICATION, "indications", "rate_coverages", "update {} set has_indication = false", "has a reason"),
    (INDICATION, "indications", "rate_indications", "delete from {} where coverage = 'Collision'", "Collision"),
    (PLAN, "relativities", "rate_class_experience", "update int_rate_cells_summed set losses = 1", "every row"),
    (PLAN, "relativities", "rate_relativities", "delete from {} where level = 'a'", "weight of every cell"),
    (PLAN, "relativities", "rate_relativities", "update {} set limited_change = 0.1", "limited changes"),
    (PLAN, "relativities", "rate_relativities", "update {} set fitted_change = 0.1", "fitted changes"),
    (PLAN, "relativities", "rate_relativities", "update int_rate_levels_credited set change_maximum = 0", "limits"),
    (PLAN, "capping", "rate_policy_impacts", "update {} set proposed_premium = proposed_premium - 1", "exactly"),
    (PLAN, "capping", "rate_policy_impacts", "update rate_base_rates set policy_change_maximum = 0.1", "limits"),
    (PLAN, "capping", "rate_policy_impacts", "delete from {}", "in the impacts"),
    (PLAN, "capping", "rate_impact_bands", "update {} set policies = 2", "every policy"),
    (BOOK, "capping", "rate_base_rates", "update {} set base_rate_change = 0", "makes up for"),
    (BOOK, "records", "int_rate_claims_classed", "delete from {} where claim_id = '7'", "reported losses"),
    (BOOK, "records", "rate_class_experience", "update int_rate_cells_summed set earned_exposure = 1", "exposure"),
    (BOOK, "records", "rate_class_experience", "update int_rate_cells_summed set losses = 1", "every claim"),
    (BOOK, "records", "record_reconciliation", "delete from {} where reason = 'catastrophe'", "for a reason"),
]


@pytest.mark.parametrize(("sample", "suite", "table", "spoil", "said"), SPOILED)
def test_a_bad_row_fails_its_suite(builds, tmp_path, sample, suite, table, spoil, said):
    with duckdb.connect(shutil.copy(builds / f"{sample.name}.duckdb", tmp_path / "build.duckdb")) as connection:
        assert blockers(connection, suite, table) == ""
        connection.execute(spoil.replace("{}", table))
        assert said in blockers(connection, suite, table)
