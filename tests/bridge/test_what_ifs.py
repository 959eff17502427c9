"""A what-if is stored beside base, and `losscost diff` explains it."""

import re
import shutil

import duckdb
import pytest

from losscost._base.errors import ReviewError
from losscost._base.paths import ROOT, Home, RunKey
from losscost._base.wording import change
from losscost._bridge.printed import following
from losscost._bridge.walk import Bridge, Row
from losscost._cli.bridge_tables import bridge_table, has_moved
from losscost._cli.diff import choose_runs
from losscost._cli.headlines import headline_text
from losscost._runs.headlines import read_headlines
from support import AUTO, command, compute, query, read_rows, results, select, write_rows

PRIOR_TRENDS = AUTO / "what_ifs" / "prior_trends.csv"
OVERRIDES = [
    {"name": "no_change_threshold", "value": "", "reason": "File every indication"},
    {"name": "lae_factor", "value": 2, "reason": "For all coverages"},
    {"name": "lae_factor", "coverage": "collision", "value": "", "reason": "Use the general one"},
]


@pytest.fixture(scope="module")
def tried(once, colorado):
    def fill(folder):
        shutil.copytree(colorado.root, folder / "home")
        write_rows(folder / "overrides.csv", OVERRIDES)
        for what_if in (PRIOR_TRENDS, folder / "overrides.csv"):
            compute(Home(folder / "home"), AUTO, what_if=what_if)

    return Home(once("what_ifs", fill) / "home")


def test_the_prior_trends_give_the_ten_published_indications(tried):
    published = read_rows(AUTO / "what_ifs" / "prior_trends_published.csv")
    stored = "select line, coverage, indicated_change from auto_statewide_indications where scenario = 'prior_trends'"
    assert len(published) == 10
    assert set(query(tried, stored)) == {(r["line"], r["coverage"], float(r["indicated_change"])) for r in published}


def test_reconcile_counts_a_what_if_once_it_is_run(tried, colorado):
    before, after = (
        int(re.search(r"([\d,]+) exact, .* 0 off", command(home, "reconcile", AUTO).stdout)[1].replace(",", ""))
        for home in (colorado, tried)
    )
    assert after == before + 10


def test_a_base_of_other_files_is_pointed_out(tried, tmp_path):
    home, key = Home(shutil.copytree(tried.root, tmp_path / "home")), RunKey(AUTO.name, "2019Q3", "prior_trends")
    with duckdb.connect(home.warehouse) as warehouse:
        assert "Run both again" not in headline_text(read_headlines(warehouse, key))
        other = "map_concat(input_hashes, map {'selections.csv': 'older'})"
        warehouse.execute(f"update runs set input_hashes = {other} where scenario = 'base'")
        assert "Base was run on other versions of selections.csv" in headline_text(read_headlines(warehouse, key))


def test_a_change_that_prints_otherwise_has_moved():
    steps = {"trend": 0.0003, "mix": 0.0}
    assert has_moved(Row("all", "all", 0.2574, steps, 0.2577), list(steps))
    assert not has_moved(Row("all", "all", 0.2571, steps, 0.2574), list(steps))


def test_base_is_left_alone(tried, colorado):
    assert results(tried, AUTO.name) == results(colorado, AUTO.name)
    for sql in ("from latest.runs order by review", "from latest.selections order by all"):
        assert query(tried, sql) == query(colorado, sql)


def test_an_empty_value_deletes_a_selection(tried):
    unfiled = "select scenario from auto_statewide_indications where filed_change <> indicated_change"
    assert query(tried, unfiled) == [("base",)]
    assert not query(tried, "from selections where scenario = 'overrides' and name = 'no_change_threshold'")


def test_a_general_override_beats_every_specific_row(tried):
    factors = query(
        tried, "select distinct coverage, lae_factor from auto_projected_losses where scenario = 'overrides'"
    )
    assert dict(factors) == {"bodily_injury": 2, "property_damage": 2, "otc": 2, "collision": 2}


def test_diff_prints_the_changes_the_reasons_and_a_bridge_that_adds_up(tried):
    done = command(tried, "diff", AUTO, "--from", "base", "--to", "prior_trends")
    assert done.returncode == 0, done.stderr
    assert "Overall indicated change: +9.0% to +7.7%" in done.stdout
    assert "severity_trend for trucks, otc: 0.06 to 0.07" in done.stdout
    assert "To: Selection of the prior review" in done.stdout
    assert "prior_trends.csv: added" in done.stdout
    assert re.search(r"From +Experience +Development +Trend +Credibility +Rounding +To\n", done.stdout)
    assert re.search(r"Trucks, liability +\+11.8% +0.0% +0.0% +-2.8% +0.0% +0.0% +\+9.0%\n", done.stdout)
    bridges = done.stdout[done.stdout.index("Bridge of") :].splitlines()
    rows = [[float(figure) for figure in re.findall(r"(\S+)%", line)] for line in bridges if "%" in line]
    assert len(rows) == 22
    assert [sum(row[:-1]) for row in rows] == pytest.approx([row[-1] for row in rows])


@pytest.mark.parametrize(
    ("review", "side", "message"),
    [(AUTO.name, "2019Q2", "2019Q3: base, overrides, prior_trends"), ("it's", "base", f"reviews: {AUTO.name}, ")],
)
def test_what_is_not_stored_gets_a_list_of_what_is(tried, review, side, message):
    done = command(tried, "diff", review, "--from", side, "--to", "base")
    assert done.returncode == 1
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_rounding_for_print_never_passes_for_judgment():
    start, end = 0.0584, 0.0766  # A move of +1.8%, between figures that print 1.9% apart.
    indicated = Bridge("indicated", ("trend", "rounding"), (Row("all", "all", start, {}, end),))
    moves = {"indication": end - start, "judgment": 0}
    filed = Bridge("filed", tuple(moves), (Row("all", "all", start, moves, end),))
    assert cells(following(indicated, filed))[1] == ["Overall", "+5.8%", "+1.9%", "0.0%", "+7.7%"]


def cells(walk, name="Liability"):
    return [line.split() for line in bridge_table(walk, {("", "a"): name}).splitlines()]


def test_a_lone_coverage_is_printed_only_if_it_differs_from_the_overall_row():
    moves = {"trend": 0.02, "rounding": 0}
    overall = Row("all", "all", 0.1, moves, 0.12)
    same, other = (Bridge("indicated", tuple(moves), (Row("", "a", x, moves, x + 0.02), overall)) for x in (0.1, 0.3))
    assert [row[0] for row in cells(same)] == ["From", "Overall"]
    assert [row[0] for row in cells(other)] == ["From", "Liability", "Overall"]


def test_a_bridge_too_wide_for_a_terminal_names_the_steps_that_moved_nothing():
    moves = {"experience": 0, "development": 0.0004, "trend": 0.02, "rounding": 0}
    walk = Bridge("indicated", tuple(moves), (Row("", "a", 0.3, moves, 0.3204), Row("all", "all", 0.1, moves, 0.1204)))
    assert cells(walk)[0] == ["From", "Experience", "Development", "Trend", "Rounding", "To"]
    headings, _, overall, rest = cells(walk, name="L" * 70)
    assert headings == ["From", "Trend", "Rounding", "To"]
    assert overall == ["Overall", "+10.0%", "+2.0%", "0.0%", "+12.0%"]
    assert " ".join(rest) == "No move from experience or development."


STORED = [RunKey("r", *run.split("/")) for run in ("2025Q4/base", "2026Q1/base", "2026Q1/high", "2026Q2/base")]


@pytest.mark.parametrize(
    ("sides", "expected"),
    [
        ("2025q4 2026Q2", "2025Q4/base 2026Q2/base"),
        ("base high", "2026Q1/base 2026Q1/high"),
        ("2025Q4 base", "2025Q4/base 2026Q2/base"),
        ("2026Q1/high base", "2026Q1/high 2026Q1/base"),
        ("high 2026Q2", "2026Q1/high 2026Q2/base"),
        ("2026Q2 2026Q2", "2026Q2/base 2026Q2/base"),
        ("base base", "2026Q2/base 2026Q2/base"),
        ("2026Q2 base", "2026Q2/base 2026Q2/base"),
    ],
)
def test_a_side_is_a_quarter_a_scenario_or_both(sides, expected):
    assert " ".join(f"{key.quarter}/{key.scenario}" for key in choose_runs(STORED, *sides.split())) == expected


def test_a_scenario_is_not_borrowed_from_another_quarter_than_the_one_named():
    with pytest.raises(ReviewError, match="2026Q1: base, high"):
        choose_runs(STORED, "2026Q2/high", "base")


def test_the_warehouse_holds_the_steps_that_diff_prints(tried):
    [sql] = re.findall(r"```sql\n(.*?)```", (ROOT / "docs" / "what-ifs.md").read_text(encoding="utf-8"), re.DOTALL)
    moves = dict(query(tried, sql))
    printed = command(tried, "diff", AUTO.name, "--from", "base", "--to", "prior_trends").stdout
    table = printed.split("Bridge of the indicated change")[1].split("\n\n")[0].splitlines()
    overall = dict(zip(table[1].lower().split(), table[-1].split()[1:], strict=True))
    assert moves["trend"] != 0
    assert [change(moves[step]) for step in ("experience", "trend")] == [overall["experience"], overall["trend"]]
    unexplained = """
        select max(abs(min(to_change - from_change) - sum(move))) over () from bridges
        group by scenario, measure, line, coverage limit 1
    """
    assert query(tried, unexplained) == [(pytest.approx(0, abs=1e-12),)]


def test_replacing_a_run_rebuilds_the_bridges_that_start_from_it(tried, home, auto):
    shutil.copy(tried.warehouse, home.warehouse)
    select(auto, "lae_factor", 1.3, coverage="collision")
    compute(home, auto)
    overall = "line = 'all' and coverage = 'all'"
    starts = query(home, f"select distinct from_change from bridges where measure = 'indicated' and {overall}")
    assert starts == query(home, f"select indicated_change from latest.auto_summary where {overall}") != [(0.09,)]
    lae = f"select move from bridges where scenario = 'prior_trends' and step = 'LAE' and {overall}"
    doubt = "Base was run on other versions of selections.csv, so not all that moved is the what-if's doing."
    assert query(tried, "select distinct note from bridges") == [("",)]
    assert query(home, "select distinct note from bridges") == [(f"{doubt} Run both again.",)]
    assert doubt in command(home, "diff", AUTO.name, "--from", "base", "--to", "prior_trends").stdout
    assert (query(tried, lae), query(home, lae)[0][0] < -0.01) == ([(pytest.approx(0),)], True)
