"""Each suite passes a good build, and fails it once a row is spoiled."""

import shutil
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest

from losscost._base.database import connect
from losscost._engine.compiler import compiler_with
from losscost._engine.evaluator import Evaluator
from losscost._engine.ledger import tables_named
from losscost._engine.plan import Stage, stages
from losscost._kinds import KINDS
from losscost._runs.evaluation import Evaluation, tables_of
from losscost._runs.request import Request
from losscost.expectations import plain_tests, rules, suites
from losscost.expectations.outcomes import outcomes_of
from support import AUTO, INDICATION, NO_HOME, PACKAGE
from tiny_plans import write_plan, write_records

PLAN, BOOK = Path("plan"), Path("book")


@pytest.fixture(scope="module")
def builds(once):
    def fill(folder):
        plan, book = write_plan(folder / PLAN, {"policy_change_maximum": 0.2}), write_records(folder / BOOK)
        for sample in (AUTO, PACKAGE, INDICATION, plan, book):
            with connect(folder / f"{sample.name}.duckdb") as connection:
                Evaluation(connection, NO_HOME, Request(sample)).evaluate()

    return once("finished_builds", fill)


def blockers(connection, suite, table):
    """What Great Expectations refuses. The evaluator must refuse the same, in the same words."""
    from losscost.expectations import validation

    made = [name for (name,) in connection.sql("show tables").fetchall()]
    checks = [
        (check, check.query(connection, made) if callable(check.query) else check.sql)
        for check in suites.checks_of(table)[suite]
        if connection.sql(f"from raw.review where {check.applies}").fetchall()
    ]
    theirs, ours = (
        [each.message for check, sql in checks for each in outcomes_of(connection, check, tester, sql) if each.blocks]
        for tester in (validation.find_failures, plain_tests.find_failures)
    )
    assert ours == theirs
    return "\n".join(theirs)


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


@pytest.mark.parametrize("seed", range(6))
def test_each_type_of_expectation_fails_the_rows_that_great_expectations_fails(seed):
    from losscost.expectations import validation

    draw = np.random.default_rng(seed)
    figures = [0, 1, 0.5, -1e-12, 1 + 1e-12, np.nan, np.inf, -np.inf][: seed + 3]
    frame = pd.DataFrame(
        {
            "x": draw.choice(figures, 2 * seed),
            "n": pd.array(draw.choice([None, 0, 1, 2], 2 * seed), "Int64"),
            "code": pd.array(draw.choice([None, "a", "b", "c", "A"], 2 * seed), "str"),
        }
    )
    tested = [
        rules.not_empty(),
        *rules.no_rows("t", "None.", "").rules,
        rules.unique("code"),
        rules.unique("code", "n"),
    ]
    for column in ("x", "n"):
        tested += [rules.positive("", column), rules.credibility(column, nullable=True), rules.zero("", column, 0)]
    check = rules.Check("t", tested)
    theirs, ours = (
        {number: {column: list(rows) for column, rows in sorted(found, key=repr)} for number, found in failures.items()}
        for failures in (validation.find_failures(check, frame), plain_tests.find_failures(check, frame))
    )
    assert ours == theirs != {}


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.word)
def test_every_check_can_be_tested_without_great_expectations_at_the_end_of_its_stage(kind):
    made = set()
    with connect() as connection:
        reads = Evaluator(connection, compiler_with(kind=kind.name, form="records"), steps=kind.iterated()).reads
        for stage in [*stages(tables_of(kind, "records"), reads, kind.iterated()), Stage("", "", [rules.LAST])]:
            made.update(stage.tables)
            for check in (c for table in stage.tables for suite in suites.checks_of(table).values() for c in suite):
                sorts = {sort for rule in check.rules for sort, _ in rule.expectations}
                assert sorts <= plain_tests._FAILING_ROWS.keys()
                named = set(tables_of(kind, "records")).intersection(tables_named(connection, check.sql))
                assert named <= made, check.rules[0].says
