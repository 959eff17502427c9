"""A home and its reviews, as the release of format 1 wrote them.

The archives hold both samples, a what-if, and two quarters of a simulated book of each kind, with one quarter locked.
`printed` has what `losscost diff` then printed.
"""

import re
from datetime import UTC, datetime

import pytest
from old_homes import nearly, rows, stored_columns, unpack

from losscost._base.paths import RunKey
from losscost._kinds.auto.codes import OTC_FORMS
from losscost._launch.runner import run_review
from losscost._runs.refresh.due import what_is_due
from losscost._runs.reviews import recall
from support import attempt, command, despite_stops, query

RUNS = [
    RunKey("auto_book", "2024Q2"),
    RunKey("colorado_auto_2020", "2019Q3"),
    RunKey("colorado_auto_2020", "2019Q3", "prior_trends"),
    RunKey("colorado_package_2015", "2013Q4"),
    RunKey("package_book", "2024Q2"),
]


@pytest.fixture
def old(home):
    return unpack("format_1_*.tar.xz", home)


def rests_on_storm_claims(row):
    codes = {cell for cell in row[3:5] if isinstance(cell, str)}
    return row[:2] == ("auto_book", "2024Q2") and bool(
        codes & {"otc", *OTC_FORMS, "physical_damage"} or row[4] == "all"
    )


def test_it_opens_and_explains_its_runs_as_it_did(old, tmp_path):
    for review, first, last in [
        ("colorado_auto_2020", "base", "prior_trends"),
        ("auto_book", "2024Q1", "2024Q2"),
        ("package_book", "2024Q1", "2024Q2"),
    ]:
        printed = command(old, "diff", review, "--from", first, "--to", last).stdout
        assert printed == (tmp_path / "printed" / f"{review}.txt").read_text("utf-8")
    plan = what_is_due(old, sorted((tmp_path / "reviews").iterdir()), datetime(2024, 8, 1, tzinfo=UTC))
    assert not plan.due


def test_it_keeps_its_lock_and_history_and_new_runs_give_the_same_figures(old, tmp_path):
    from losscost.orchestration.deployment.instance import open_instance

    columns = stored_columns(old)
    before, old_ids = rows(old, columns), {run_id for (run_id,) in query(old, "select run_id from runs")}
    assert "locked" in attempt(old, tmp_path / "reviews" / "auto_book", quarter="2024Q1").error

    assert "stops for no_limit_factors" in run_review(old, recall(old, RUNS[-1])).error
    with despite_stops():
        new_ids = {run_review(old, recall(old, key)).run_id for key in RUNS}
    assert len(new_ids & {run_id for (run_id,) in query(old, "select run_id from runs")}) == len(RUNS)
    after = rows(old, columns)
    # The key of the selections has since gained a column, which is empty in these reviews.
    checks = {repr(row).replace("coverage, part, key", "coverage, key") for row in after.pop("run_checks")}
    # The two codes of a working table's key have other names.
    checks = {row.replace("outer_code, inner_code", "selection_line, selection_coverage") for row in checks}
    assert set(map(repr, before.pop("run_checks"))) <= checks
    # A warning now has all its rows and its advice, and there are more kinds. Each old one is still given.
    old_warnings, new_warnings = (
        {(*row[:-1], re.sub(r"(?s)^\w+: |\n.*", "", row[-1])) for row in each.pop("run_warnings")}
        for each in (before, after)
    )
    assert old_warnings and old_warnings <= new_warnings
    [(old_format, old_tables)], [(new_format, new_tables)] = (each.pop("warehouse_format") for each in (before, after))
    assert (old_format, set(old_tables) - set(new_tables)) == (new_format, set())
    # A corrected result: from records, storm claims are now smoothed, which moves other than collision and the totals.
    assert before["auto_aggregate_loss_costs"] != after["auto_aggregate_loss_costs"]
    for table in set(after) - {"auto_reported_losses", "auto_triangles", "auto_wind_water", "selections"}:
        for side in (before, after):
            side[table] = [row for row in side[table] if not rests_on_storm_claims(row)]
    for table, found in after.items():
        assert found == nearly(before[table]), table
    assert len(after["locked_quarters"]) == 1
    with open_instance(old) as instance:
        assert {run.run_id for run in instance.get_runs() if run.is_success} == old_ids | new_ids
