"""The two filings, from one command."""

import shutil

import duckdb
import pytest

from losscost._base.paths import RunKey
from losscost._runs.tie_out import tie_out
from losscost._warehouse.read import open_warehouse
from support import AUTO, PACKAGE, cli, compute, edit_rows, query, read_rows, value


def test_no_published_figure_is_off(colorado):
    done = cli(colorado, "reconcile")
    assert done.returncode == 0
    assert "7,029 published figures: 6,779 exact, 250 within tolerance, 0 off" in done.stdout


def test_the_sixteen_package_factors_are_exact(colorado):
    published = read_rows(PACKAGE / "published" / "package_factors.csv")
    filed = {(row["type_of_policy"], row["side"]): float(row["capped_pmf"]) for row in published}
    page = query(colorado, "select type_of_policy, property_pmf, liability_pmf from latest.package_manual_factors")
    assert len(page) == 8
    assert page == [(code, filed[code, "property"], filed[code, "liability"]) for code, _, _ in page]


def test_run_prints_stages_and_headlines_but_no_library_logs(first_run):
    printed = (first_run / "printed.txt").read_text(encoding="utf-8")
    for expected in ("Minimum bias", "+9.0%   +8.8%", "N.C.", "warehouse.duckdb", "losscost sql"):
        assert expected in printed
    for noise in ("dagster -", "START sql", "Traceback", "Calculating Metrics"):
        assert noise not in printed
    assert "START sql" in (first_run / "home/logs/colorado_auto_2020/2019Q3-base.log").read_text(encoding="utf-8")


def test_nothing_is_written_outside_the_home_and_no_build_is_left(first_run, colorado):
    assert {path.name for path in first_run.iterdir()} == {"home", "printed.txt"}
    assert not list(colorado.builds.rglob("*.duckdb"))


def test_a_copy_of_the_warehouse_stands_alone_and_is_fully_commented(colorado, tmp_path):
    with duckdb.connect(shutil.copy(colorado.warehouse, tmp_path / "copy.duckdb"), read_only=True) as copy:
        overall = copy.sql(
            "select review, quarter, filed_change from latest.auto_summary where line = 'all' and coverage = 'all'"
        )
        assert overall.fetchall() == [("colorado_auto_2020", "2019Q3", 0.088)]
        for catalog in ("duckdb_tables()", "duckdb_views()", "duckdb_columns()"):
            assert not copy.sql(f"from {catalog} where not internal and coalesce(comment, '') = ''").fetchall()


def test_a_run_records_its_inputs_selections_and_convergence(colorado):
    hashes = value(colorado, "select input_hashes from runs where review = 'colorado_auto_2020'")
    assert set(hashes) == {path.name for path in AUTO.glob("*.csv")} | {"review.toml"}
    assert value(colorado, "select reason from selections where name = 'pmf_maximum'").startswith("A package never")
    passes = query(
        colorado,
        "from (select pass_number, capped_types_of_policy, iterations > 1 and residual < 1e-10 "
        "from package_convergence where coverage = 'manufacturers_contractors') order by all",
    )
    assert passes == [(1, "", True), (2, "34", True)]


@pytest.mark.usefixtures("despite_stops")
def test_one_changed_input_puts_figures_off(home, auto):
    edit_rows(auto / "reported_losses.csv", lambda row: row["losses"] == "11605403" and {"losses": "12605403"})
    compute(home, auto)
    done = cli(home, "reconcile", auto)
    assert done.returncode == 1
    assert "auto_statewide_indications" in done.stdout
    assert ", 0 off" not in done.stdout


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["run", "nowhere"], 1, "not a review folder"),
        (["run", AUTO, "--quarter", "2020Q1"], 1, "2019Q3"),
        (["run", "--quarter", "soon"], 2, "2026Q2"),
        (["sql", "select nonsense"], 1, "nonsense"),
        (["sql", "select 1", "--format", "xml"], 2, "xml"),
    ],
)
def test_mistakes_get_a_sentence_and_an_exit_status(colorado, home, arguments, status, said):
    done = cli(colorado if arguments[0] == "sql" else home, *arguments)
    assert (done.returncode, said in done.stderr, "Traceback" in done.stderr) == (status, True, False)


def test_the_tie_out_notices_a_file_added_since_the_run(colorado, auto):
    (auto / "link_ratio_exclusions.csv").touch()
    with open_warehouse(colorado) as warehouse:
        found = tie_out(warehouse, auto, RunKey(auto.name, "2019Q3"))
    assert found.changed_files == {"base": ["link_ratio_exclusions.csv"]}
