"""Warnings: their names, accepting them, and the mistakes of a user who starts from `init`."""

import re
import shutil
from datetime import date

import pytest

from losscost._base.finding import catalogue
from losscost._base.paths import ROOT
from losscost._kinds import KINDS, samples
from support import (
    MESSAGES,
    accept_all,
    add_settings,
    command,
    compute,
    copy_review,
    edit_rows,
    evaluated,
    keep_rows,
    query,
    read_rows,
    replace_text,
    select,
    value,
    without_dagster,
    write_rows,
)
from tiny_indications import write_review


def started(home, kind, *options):
    folder = home.root.parent / "mine"
    assert command(home, "init", folder, "--kind", kind, *options).returncode == 0
    return folder


def times(factor, column, where=lambda row: True):
    return lambda row: where(row) and row[column] and {column: float(row[column]) * factor}


def test_every_warning_in_the_catalogue_is_raised_somewhere_and_no_other():
    source = "".join(
        path.read_text("utf-8") for top in ("losscost", "expectations") for path in (ROOT / top).rglob("*.py")
    )
    assert [name for name in catalogue() if f'"{name}"' not in source] == []
    raised = re.findall(r'(?:\bwarn=|\b(?:warn|warning)\(\s*)"(\w+)"', source)
    assert len(raised) > 100
    assert set(raised) <= catalogue().keys()


def test_strict_publishes_nothing_until_a_warning_is_accepted(home, tmp_path):
    rows = "".join(f"2024,{age},600\n" for age in range(24, 24 + 12 * 20, 12))
    cells = f"year_ending,age_months,losses\n2023,12,480\n2023,24,600\n2024,12,560\n{rows}"
    folder = write_review(
        tmp_path / "review", {"experience_years": 2, "selected_factor_12///reported": 0.25}, triangles=cells
    )
    checked = command(home, "check", folder, "--strict")
    assert checked.returncode == 1
    assert "stops for far_from_experience. --strict takes every warning for a stop." in checked.stderr
    assert "Notice: triangles.csv, row 5" in checked.stdout
    with without_dagster():
        refused = command(home, "run", folder, "--strict")
        assert (refused.returncode, home.warehouse.exists()) == (1, False)
        assert checked.stderr.split() == refused.stderr.split()[-len(checked.stderr.split()) :]

    reasons = {"late_cells": "A <b>full</b> square", "far_from_experience": "Meant", "large_change": "So it is"}
    add_settings(folder, "\n".join(["[accepted_warnings]", *(f'{name} = "{why}"' for name, why in reasons.items())]))
    for arguments in (["check"], ["run"]):
        done = command(home, *arguments, folder, "--strict")
        assert (done.returncode, "arning" in done.stdout.replace(str(tmp_path), "")) == (0, False), done.stderr
    [(message, reason)] = query(home, "select message, accepted_reason from run_warnings where name = 'late_cells'")
    assert (re.findall(r"row (\d+)", message), reason) == ([str(row) for row in range(5, 25)], reasons["late_cells"])
    report = (home.exhibits / "review/2024Q4/base/report.html").read_text("utf-8")
    assert "A &lt;b&gt;full&lt;/b&gt; square" in report
    assert ("20 cases" in report, "row 24" in report) == (True, False)


def test_check_warns_of_what_the_run_does(colorado):
    for kind in KINDS[:2]:
        stored = query(
            colorado, f"select name, {MESSAGES} from run_warnings where review = '{kind.sample.name}' group by name"
        )
        assert evaluated(kind.sample).warnings == dict(stored)
    assert value(colorado, "select count(*) filter (accepted_reason is null) from run_warnings") == 0


def test_an_untouched_sample_has_no_leftovers_and_a_changed_one_names_its_acceptances(home):
    folder = started(home, "auto")
    select(folder, "frequency_trend", 0.01)
    found = evaluated(folder)
    assert (found.warnings.keys(), found.open) == ({"falling_losses", "losses_differ"}, {})
    edit_rows(folder / "triangles.csv", times(1.01, "losses"))
    assert "the sample's reasons: falling_losses and losses_differ" in evaluated(folder).warnings["sample_leftovers"]


def test_leftover_files_scopes_and_selections_are_named(home):
    folder = started(home, "auto")
    edit_rows(folder / "triangles.csv", times(1.01, "losses", lambda row: row["scope"] == "state"))
    edit_rows(folder / "selections.csv", lambda row: row["name"] == "lae_factor" and {"reason": "Ours too"})
    said = dict(evaluated(folder).rows("select subject, message from run_warnings where name = 'sample_leftovers'"))
    files, scopes, selections = said["files"], said["rows"], said["selections"]
    assert ("trend_points.csv" in files, "present_loss_costs.csv" in files, "triangles" in files) == (True, True, False)
    assert "the multistate rows of triangles.csv" in scopes
    assert ("severity_trend" in selections, "lae_factor" in selections, "year_weight" in selections) == (
        True,
        False,
        False,
    )


def test_leftovers_of_the_other_samples(home):
    folder = started(home, "package")
    edit_rows(folder / "experience.csv", times(2, "experience_ratio", lambda row: row["type_of_policy"] == "31"))
    assert "given_relativities.csv" in evaluated(folder).warnings["sample_leftovers"]
    shutil.rmtree(folder)
    edit_rows(started(home, "indication") / "experience.csv", times(1.1, "earned_premium"))
    assert "rate_changes.csv" in evaluated(folder).warnings["sample_leftovers"]


def test_leftovers_of_a_simulated_book(home):
    folder = started(home, "auto", "--records", "--rows", "500")
    assert command(home, "check", folder).stdout.endswith("No mistakes found.\n")
    write_rows(folder / "records/exposures.csv", read_rows(folder / "records/exposures.csv")[1:])
    assert re.search(r"still simulated: .*records/loss_cost_changes\.csv", command(home, "check", folder).stderr)


@pytest.mark.parametrize("options", [(), ("--records",)])
@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.word)
def test_a_blank_review_has_no_figures(home, kind, options):
    folder = started(home, kind.word, "--blank", *options)
    tables = {path.stem: read_rows(path) for path in folder.rglob("*.csv")}
    assert {row["value"] for row in tables.pop("selections")} == {""}
    assert list(tables.values()) == [[]] * max(len(tables), 2)
    assert not re.search(r"^[^#]*= *\d", (folder / "review.toml").read_text("utf-8"), re.MULTILINE)
    refused = command(home, "check", folder).stderr
    assert ("has a header and no rows" in refused, "is not a se" in refused, ".csv is missing" in refused) == (
        True,
        False,
        False,
    )


def dates_moved_on(folder):
    replace_text(folder / "review.toml", "2019-09-30", "2020-09-30")


def noisy_trend(folder):
    swings = iter([1.3, 0.8, 0.75, 1.25] * 200)
    is_injury = lambda row: (row["coverage"], row["measure"]) == ("bodily_injury", "severity")  # noqa: E731
    edit_rows(folder / "trend_points.csv", lambda row: is_injury(row) and {"value": 20_000 * next(swings)})


def late_trend(folder):
    edit_rows(folder / "trend_points.csv", lambda row: {"period_ending": row["period_ending"].replace("201", "203", 1)})


def edited(table, change):
    return lambda folder: edit_rows(folder / f"{table}.csv", change)


@pytest.mark.parametrize(
    ("slip", "name", "said"),
    [
        (
            dates_moved_on,
            "stale_data",
            "the latest diagonal of the trucks bodily_injury state triangle is 12 months before",
        ),
        (lambda f: select(f, "selected_factor_15", 0.475, coverage="bodily_injury"), "far_from_experience", "0.475"),
        (noisy_trend, "poor_trend_fit", "coverage bodily_injury, scope multistate"),
        (late_trend, "trend_point_dates", "last_period_ending 203"),
        (edited("statewide_experience", times(0.001, "aggregate_loss_costs")), "out_of_scale", "trucks liability"),
        (
            edited(
                "reported_losses",
                times(
                    0, "losses", lambda row: (row["coverage"], row["year_ending"][:4]) == ("property_damage", "2018")
                ),
            ),
            "missing_claims",
            "trucks property_damage, year_ending 2018-06-30",
        ),
        (
            edited("territory_experience", times(0, "claims", lambda row: row["territory"] == "104")),
            "missing_claims",
            "trucks liability, 104",
        ),
        (
            lambda folder: keep_rows(folder / "statewide_experience.csv", lambda row: row["year_ending"][:4] != "2018"),
            "missing_year",
            "has no loss costs for the year ending 2018-06-30",
        ),
    ],
)
def test_a_slip_is_named(auto, slip, name, said):
    slip(auto)
    assert said in evaluated(auto).warnings[name]


def test_check_refuses_what_the_run_would(home, auto):
    keep_rows(auto / "triangles.csv", lambda row: row["coverage"] != "property_damage")
    edit_rows(auto / "reported_losses.csv", times(0, "losses", lambda row: row["coverage"] == "property_damage"))
    done = command(home, "check", auto)
    assert (done.returncode, "the triangles give no factor to ultimate" in done.stderr) == (1, True)


def test_doubtful_judgment_in_an_indication(tmp_path):
    points = "".join(f"severity,{2015 + n},{100 * 1.03**n * (1.4 if n % 3 == 1 else 1)}\n" for n in range(10))
    chosen = {"selected_ultimate///2024": 7700, "factor_to_ultimate_24///reported": 0.11}
    folder = write_review(tmp_path / "review", chosen, trend_points=f"measure,period_ending,value\n{points}")
    found = evaluated(folder)
    assert "selected 7,700, estimate 770" in found.warnings["far_from_experience"]
    assert "selected 0.11, from_triangle 1.1" in found.warnings["far_from_experience"]
    fit = found.value("select arg_max(annual_change, points) from rate_trend_fits")
    write_review(folder, {"loss_trend": None, "severity_trend": round(fit, 3)})
    assert "measure severity" in evaluated(folder).warnings["poor_trend_fit"]


def test_a_change_that_is_carried_forward_twice_is_named(home, auto):
    compute(home, auto)
    revised = query(home, "select line, coverage, territory, rating_class, revised_loss_cost from auto_loss_costs")
    revised = {row[:4]: row[4] for row in revised}
    edit_rows(auto / "present_loss_costs.csv", lambda row: {"loss_cost": revised[tuple(row.values())[:4]]})
    assert "applied_twice: " in command(home, "check", auto).stderr
    accept_all(home, auto)
    for _ in range(2):
        compute(home, auto)
        assert ("trucks liability",) in query(home, "select subject from run_warnings where name = 'applied_twice'")
    edit_rows(auto / "statewide_experience.csv", times(1.1, "aggregate_loss_costs"))
    compute(home, auto)
    assert not query(home, "from run_warnings where name = 'applied_twice'")


# What may truly be said of a small book.
TRUE_OF_SMALL_BOOKS = {"limits_lapse"}


@pytest.mark.parametrize(
    ("rows", "through"), [(50, date(2021, 3, 31)), (700, date(2023, 12, 31)), (4000, date(2025, 6, 30))]
)
@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.word)
def test_a_simulated_book_raises_no_false_alarm(tmp_path, kind, rows, through):
    samples.write_book(tmp_path, kind.name, rows, through)
    assert {name: said for name, said in evaluated(tmp_path).warnings.items() if name not in TRUE_OF_SMALL_BOOKS} == {}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    samples.write_book(folder, "commercial_auto", 4000, date(2025, 9, 30))
    return folder


@pytest.mark.parametrize(
    ("table", "is_lost", "name", "said"),
    [
        ("exposures", lambda row: row["start_date"] > "2024-07", "missing_records", "no start_date from 2024-07 to"),
        (
            "claim_transactions",
            lambda row: "2023-04" < row["transaction_date"] < "2023-07",
            "missing_records",
            "no transaction_date from 2023-04 to 2023-06",
        ),
        (
            "claim_transactions",
            lambda row: row["territory"] == "03" and row["accident_date"] > "2022-07",
            "missing_claims",
            "trucks collision 03, year_ending 2023-06-30, claims 0",
        ),
    ],
)
def test_a_hole_in_the_records_is_named(book, tmp_path, table, is_lost, name, said):
    folder = copy_review(book, tmp_path)
    keep_rows(folder / f"records/{table}.csv", lambda row: not is_lost(row))
    assert said in evaluated(folder).warnings[name]


@pytest.mark.parametrize(
    ("triangle", "name", "said"),
    [
        (
            "2022,400,500,550\n2023,480,600,\n2024,0.56,,",
            "out_of_scale",
            "2024, basis reported, scope company, age_months 12: losses is 0.56, where other years",
        ),
        ("2022,400,500,500\n2023,480,480,\n2024,560,,", "stale_data", "only repeats the one before"),
    ],
)
def test_a_slip_in_a_triangle_is_named(tmp_path, triangle, name, said):
    assert said in evaluated(write_review(tmp_path, triangles=f"year_ending,12,24,36\n{triangle}")).warnings[name]
