"""One actuary's home on Windows. A run is slow under Wine, so the tests share it, and a run shows several things."""

import json
import os
import signal
from contextlib import contextmanager

import pytest

from losscost._base.paths import Home
from processes import PATIENCE, free_port, graphql, wait_for
from support import query, write_rows

KINDS = ("auto", "package", "indication")
IMPATIENT = {"LOSSCOST_WAIT_SECONDS": "1"}


@pytest.fixture(scope="module")
def home(windows):
    """It holds a review of each kind. The first was run alone, and the other two at once."""
    for kind in KINDS:
        assert f"losscost check reviews\\{kind}" in windows.losscost("init", f"reviews\\{kind}", "--kind", kind)
    windows.losscost("run", "reviews\\auto")
    windows.losscost("run", "reviews\\pack*", "reviews\\indication", "--jobs", "2")
    return Home(windows.folder / "losscost_home")


@contextmanager
def holding(windows, opening):
    """Another program has a file open. Gives its Windows process id."""
    code = f"import duckdb, os, time; held = {opening}; print(os.getpid(), 'has it', flush=True); time.sleep(3600)"
    with windows.python("-c", code) as program:
        program.wait_to_print("has it")
        yield program.printed.split()[0]


def sql_client(windows):
    return holding(windows, "duckdb.connect('losscost_home/warehouse.duckdb', read_only=True)")


def what_if(windows, name):
    write_rows(windows.folder / f"{name}.csv", [{"name": "profit_provision", "value": "0.08", "reason": "A test"}])
    return "run", "reviews\\indication", "--what-if", f"{name}.csv"


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_checked_published_and_exhibited(windows, home, kind):
    assert "selections.csv" in windows.losscost("check", f"reviews\\{kind}")
    assert query(home, f"select count(*) from latest.runs where review = '{kind}'") == [(1,)]
    [folder] = (home.exhibits / kind).glob("*/base")
    assert {"report.html", "exhibits.xlsx"} <= {file.name for file in folder.iterdir()}


def test_the_filed_change_is_the_same_as_on_linux(home):
    statewide = "select round(filed_change, 3) from auto_summary where line = 'all' and coverage = 'all'"
    assert query(home, statewide) == [(0.088,)]


def test_redirected_queries_are_utf_8(windows, home):
    text = "select 'Łódź – 東京 *' as place, count(*) as reviews from latest.runs"  # noqa: RUF001
    place = text.split("'")[1]
    assert windows.losscost("sql", text, "--format", "csv") == f"place,reviews\n{place},3\n"
    assert json.loads(windows.losscost("sql", text, "--format", "json")) == [{"place": place, "reviews": 3}]


def test_a_run_waits_for_a_reader_by_name_and_spares_an_open_workbook(windows, home):
    workbook = home.exhibits / "package" / "2013Q4" / "base" / "exhibits.xlsx"
    before, run_ids = workbook.read_bytes(), "select run_id from latest.runs where review = 'package'"
    first = query(home, run_ids)
    with holding(windows, f"open({str(workbook.relative_to(windows.folder))!r}, 'rb')"):
        with sql_client(windows) as reader:
            run = windows.start("run", "reviews\\package", env={"LOSSCOST_WAIT_SECONDS": str(PATIENCE)})
            run.wait_to_print(f"for python.exe (PID {reader}) to close")
            assert query(home, run_ids) == first
        printed = windows.finish(run)
    assert query(home, run_ids) != first
    assert "exhibits-new.xlsx" in printed
    assert workbook.read_bytes() == before
    assert workbook.with_name("exhibits-new.xlsx").read_bytes().startswith(b"PK")


def test_a_killed_run_loses_nothing_and_work_that_a_reader_outlasts_is_kept(windows, home):
    before, command = home.warehouse.read_bytes(), what_if(windows, "more profit")
    with sql_client(windows) as reader:
        with windows.start(*command) as run:
            run.wait_to_print("Waiting up to")
            assert (home.root / ".publishing" / "next.duckdb").exists()
            run.signal_all(signal.SIGKILL)
        assert home.warehouse.read_bytes() == before
        printed = " ".join(windows.losscost(*command, status=1, env=IMPATIENT).split())
    assert f"is open in python.exe (PID {reader})" in printed
    assert "The finished work is kept" in printed
    assert home.warehouse.read_bytes() == before

    assert "Experience, trend and development" not in windows.losscost(*command)
    assert query(home, "select scenario, count(*) from runs group by all order by all") == [
        ("base", 3),
        ("more profit", 1),
    ]
    assert [*home.builds.glob("*/"), *home.root.glob(".publishing")] == []
    assert "profit_provision" in windows.losscost("diff", "indication", "--from", "base", "--to", "more profit")


def test_a_lock_holds_in_any_letter_case(windows, home):
    report = home.exhibits / "auto" / "2019Q3" / "base" / "report.html"
    filed = report.read_bytes()
    windows.losscost("lock", "auto", "--quarter", "2019Q3")
    assert "is locked" in windows.losscost("run", "reviews\\auto", status=1)
    assert 'differs only in letter case from "auto"' in windows.losscost("run", "reviews\\Auto", status=1)
    assert report.read_bytes() == filed
    assert query(home, "select review from runs where lower(review) = 'auto'") == [("auto",)]


def test_memory_is_measured_and_commands_are_quoted_for_windows(windows):
    code = "from losscost._base.machine import Machine; print(Machine.here().memory_bytes)"
    assert int(windows.finish(windows.python("-c", code))) == pytest.approx(installed_memory(), rel=0.01)
    assert 'losscost check "new reviews\\a"' in windows.losscost("init", "new reviews\\a", "--kind", "auto")


def installed_memory():
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def test_the_ui_starts_and_stops(windows, home):
    port = free_port()
    with windows.start("ui", "--port", port) as ui:
        ui.address = f"http://127.0.0.1:{port}"
        ui.wait_to_print(ui.address)
        assets = wait_for(lambda: graphql(ui, "{assetNodes {assetKey {path}}}")["assetNodes"], "the graph")
        assert {"assetKey": {"path": ["warehouse"]}} in assets
        ui.signal_all(signal.SIGINT)
        assert ui.wait(PATIENCE) == 0
    assert "Stopped." in ui.printed
    with pytest.raises(OSError, match="refused"):
        graphql(ui, "{version}")


def test_a_query_is_run_apart_and_stopped(windows):
    folder = windows.folder / "queried [1]"
    windows.losscost("init", folder.name, "--kind", "indication")
    settings = (folder / "review.toml").read_text("utf-8")
    for select, status, said in [
        ("select * replace (as_date(effective_date) as effective_date) from file", 0, "Overall"),
        ("from read_text('queried [1]/review.toml')", 1, "may read only the table file"),
        ("select repeat(change[1], 3_000_000_000) from file", 1, "its limit of memory"),
    ]:
        (folder / "review.toml").write_text(f'{settings}\n[tables.rate_changes]\nquery = "{select}"\n', "utf-8")
        assert said in windows.losscost("check" if status else "run", folder.name, "--home", "home [2]", status=status)
