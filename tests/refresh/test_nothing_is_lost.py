"""The whole product, in real processes. After each mishap the stored results are whole, and the next run works."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import dagster as dg
import duckdb
import pytest
from dbt.adapters.duckdb.environments.local import DuckDBCursorWrapper

from losscost._base.paths import Home
from losscost._base.system import stops_as_keyboard_interrupt
from losscost._launch.runner import run_review
from losscost._runs import unpublished
from losscost._runs.build import open_build
from losscost._runs.request import Request
from losscost.orchestration.deployment.instance import open_instance
from processes import PATIENCE, Process, start, wait_for
from support import (
    AUTO,
    ODD_NAME,
    PACKAGE,
    attempt,
    cli,
    cold_start,
    command,
    copy_review,
    edit_rows,
    query,
    results,
    run,
    select,
    value,
)

CAP = "select max(capped_pmf) from package_factors where side <> 'combined' and review = '{}'"


@pytest.fixture
def revised(package):
    """The package sample with a lower cap, so that its results tell from the stored ones."""
    select(package, "pmf_maximum", 0.95)
    return package


def is_published(home, review, cap=0.95):
    return value(home, CAP.format(review.name)) == pytest.approx(cap)


def statuses(home):
    """Oldest first."""
    with open_instance(home) as instance:
        return [each.status.value for each in instance.get_runs(ascending=True)]


def leftovers(home):
    found = [*home.builds.glob("*/"), *home.root.glob(".publishing"), *home.unpublished.glob("*")]
    return [path.name for path in found]


@pytest.mark.programs
def test_a_run_killed_at_each_stage(filled, revised):
    before = filled.warehouse.read_bytes()
    typed = [sys.executable, Path(__file__).with_name("killed_run.py"), revised]
    environment = os.environ | {"LOSSCOST_HOME": str(filled.root), "DBT_QUIET": "true"}
    killed = []
    with subprocess.Popen(typed, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment) as killer:
        while killed[-1:] != ["Publishing"]:
            if killed:
                print(file=killer.stdin, flush=True)
            killed.append(killer.stdout.readline().strip())
            assert killed[-1] not in ("never", ""), killed
            assert filled.warehouse.read_bytes() == before, killed
    assert len(killed) >= 9
    assert ".publishing" in leftovers(filled)
    assert statuses(filled)[-1] == "STARTED"

    run(filled, revised)
    assert is_published(filled, revised)
    assert leftovers(filled) == []
    # Of all those runs, Dagster keeps the last two, beside the auto sample's and the one that was stored.
    assert statuses(filled) == ["SUCCESS", "SUCCESS", "FAILURE", "FAILURE", "SUCCESS"]


@pytest.mark.programs
def test_a_first_run_killed_while_dagster_makes_its_tables(home):
    home.dagster.mkdir()
    code = (
        "import os, sys, pathlib, sqlalchemy; from losscost._base.paths import Home\n"
        "from losscost.orchestration.deployment.instance import open_instance\n"
        "sqlalchemy.event.listen(sqlalchemy.Table, 'after_create', lambda table, *_, **__: table.name == 'event_logs' "
        "and os._exit(9))\nwith open_instance(Home(pathlib.Path(sys.argv[1]))): pass"
    )
    assert subprocess.run([sys.executable, "-c", code, home.root]).returncode == 9
    with open_instance(home) as instance:
        assert instance.get_dynamic_partitions("any") == []
        assert instance.fetch_materializations(dg.AssetKey("any"), limit=1).records == []


@pytest.mark.programs
def test_ctrl_c_ends_every_review_without_a_traceback(filled, revised):
    before = filled.warehouse.read_bytes()
    with start(filled, "run", revised, AUTO) as process:
        log = filled.logs / revised.name / "2013Q4-base.log"
        log.unlink(missing_ok=True)
        wait_for(lambda: log.exists() and "OK created" in log.read_text(encoding="utf-8"), "dbt to be at work")
        process.signal_all(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
    assert "Traceback" not in process.printed
    assert filled.warehouse.read_bytes() == before
    assert leftovers(filled) == []
    assert statuses(filled)[2:] in (["FAILURE"], ["CANCELED"])


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl-C", "SIGTERM"])
def test_a_stop_cancels_the_model_that_dbt_is_building(filled, revised, monkeypatch, stop):
    """dbt builds in a thread of its own, which must not outlive the run.

    The signal is raised on that thread, where it does not wake the main one. The system may deliver any signal so.
    """
    execute, workers, endings = DuckDBCursorWrapper.execute, [], []

    def slow_at_first(cursor, sql, bindings=None):
        if not workers and "stg_" in sql and "create" in sql:
            workers.append(threading.current_thread())
            cursor.create_function("stop", lambda: signal.raise_signal(stop) or 0, [], "int", side_effects=True)
            try:
                execute(cursor, "select count(*) from range(5_000_000_000) where hash(range) = (select stop())")
            except duckdb.InterruptException:
                endings.append("cancelled")
                raise
        return execute(cursor, sql, bindings)

    before = filled.warehouse.read_bytes()
    monkeypatch.setattr(DuckDBCursorWrapper, "execute", slow_at_first)
    with cold_start(), pytest.raises(KeyboardInterrupt):
        attempt(filled, revised)
    assert (endings, [worker.is_alive() for worker in workers]) == (["cancelled"], [False])
    assert filled.warehouse.read_bytes() == before
    assert leftovers(filled) == []
    assert statuses(filled)[2:] == ["FAILURE"]

    run(filled, revised)
    assert is_published(filled, revised)


@pytest.mark.parametrize("stage", ["Reading inputs", "Loading the graph", "Manual pages and summaries"])
def test_a_ctrl_c_that_a_library_swallows_stops_the_run_at_the_next_stage(filled, revised, stage):
    stages = []

    def swallow(name):
        stages.append(name)
        if name == stage:
            with suppress(BaseException), stops_as_keyboard_interrupt():
                signal.raise_signal(signal.SIGINT)

    before = filled.warehouse.read_bytes()
    with pytest.raises(KeyboardInterrupt):
        run_review(filled, Request(revised), swallow)
    assert stages[-1] == stage
    assert filled.warehouse.read_bytes() == before
    assert (leftovers(filled), "STARTED" in statuses(filled)) == ([], False)


@contextmanager
def small_disk(home):
    """The home on a disk of its own, and a function that leaves it so many bytes. Only root can mount one."""
    disk = home.root.with_name("disk")
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=96m", "tmpfs", disk], capture_output=True).returncode:
        yield None, None
        return

    def leave(room):
        (disk / "filler").unlink(missing_ok=True)
        (disk / "filler").write_bytes(bytes(max(shutil.disk_usage(disk).free - room, 0)))

    try:
        yield Home(shutil.copytree(home.root, disk / "home")), leave
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)


@pytest.mark.parametrize("room", [0, 300_000, 12_000_000], ids=["at the start", "while building", "while publishing"])
def test_a_full_disk(filled, revised, room):
    before = filled.warehouse.read_bytes()
    with small_disk(filled) as (home, leave):
        typed = [sys.executable, "-m", "losscost", "run", revised, "--home", (home or filled).root]
        if home:
            leave(room)
        else:
            home, typed = filled, ["prlimit", f"--fsize={max(room, 1000)}", *typed]
        done = subprocess.run(typed, capture_output=True, text=True)
        assert (done.returncode, "Traceback" in done.stderr) == (1, False), done.stderr
        assert "room" in done.stderr
        assert home.warehouse.read_bytes() == before
        if leave:
            leave(10**9)
        if room:
            run(home, revised)
            assert is_published(home, revised)
            assert (leftovers(home), "STARTED" in statuses(home)) == ([], False)


def test_a_failed_check_stops_its_own_review_only(filled, revised, auto):
    before = results(filled, auto.name)
    edit_rows(auto / "reported_losses.csv", lambda row: row["coverage"] == "bodily_injury" and {"losses": "-1e10"})
    done = command(filled, "run", auto, revised)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert "breaks a rule" in done.stderr
    assert results(filled, auto.name) == before
    assert is_published(filled, revised)


def test_runs_at_once_of_one_review_and_of_another_beside_a_reader(home, colorado, package, tmp_path):
    """In a home that has never run, so that they also race to set it up."""
    shutil.copy(colorado.warehouse, home.warehouse)
    select(package, "pmf_maximum", 0.95)
    other = copy_review(package, tmp_path, "other")
    with (
        duckdb.connect(home.warehouse, read_only=True) as reader,
        start(home, "run", package, name="first") as first,
        start(home, "run", package, name="second") as second,
        start(home, "run", other, name="third") as third,
    ):
        assert [each.wait(PATIENCE) for each in (first, second, third)] == [0, 0, 0]
        assert reader.sql("select count(*) from runs").fetchall() == [(2,)]
    assert is_published(home, package)
    assert results(home, package.name) == results(home, "other")
    assert results(home, AUTO.name) == results(colorado, AUTO.name)
    assert leftovers(home) == []


@contextmanager
def writer(home):
    code = "import duckdb, sys, time; client = duckdb.connect(sys.argv[1]); print('open', flush=True); time.sleep(3600)"
    with Process([sys.executable, "-c", code, home.warehouse], home.root.parent / "client.log") as client:
        client.wait_to_print("open")
        yield client


def stages_of_retry(home, review):
    stages = []
    assert run_review(home, Request(review), stages.append).key
    return stages


@pytest.mark.programs
def test_a_writer_is_named_and_the_retry_only_publishes(filled, revised):
    with writer(filled) as client:
        done = command(filled, "run", revised, env={"LOSSCOST_WAIT_SECONDS": "0.2"})
    assert done.returncode == 1
    assert f"PID {client.pid}" in done.stderr
    assert not is_published(filled, revised)

    stages = stages_of_retry(filled, revised)
    assert stages[: stages.index("Publishing")] == ["Reading inputs", "Loading the graph"]
    assert is_published(filled, revised)
    assert (
        query(filled, "select review from run_checks group by review, suite, table_name, rule having count(*) > 1")
        == []
    )
    assert leftovers(filled) == []


@pytest.mark.programs
def test_kept_work_is_not_used_once_the_inputs_or_the_code_differ(filled, revised, monkeypatch):
    monkeypatch.setenv("LOSSCOST_WAIT_SECONDS", "0")
    with writer(filled):
        assert "work is kept" in attempt(filled, revised).error
    with open_build(filled, "retry") as build, monkeypatch.context() as patch:
        build.load_inputs(Request(revised))
        assert unpublished.can_resume(build)
        patch.setattr(unpublished, "_code_digest", lambda: "another release")
        assert not unpublished.can_resume(build)

    select(revised, "pmf_maximum", 0.9)
    assert "Minimum bias" in stages_of_retry(filled, revised)
    assert is_published(filled, revised, cap=0.9)
    assert leftovers(filled) == []


def test_a_newer_warehouse_is_refused_untouched(filled, revised):
    with duckdb.connect(filled.warehouse) as client:
        client.execute("update warehouse_format set format_version = format_version + 1")
    before = filled.warehouse.read_bytes()
    for typed in (["run", revised], ["lock", revised, "--quarter", "2013Q4"], ["sql", "from runs"]):
        done = cli(filled, *typed)
        assert (done.returncode, "newer losscost" in done.stderr) == (1, True)
    assert filled.warehouse.read_bytes() == before


def test_the_home_stops_growing(filled, revised):
    def rows():
        with closing(sqlite3.connect(filled.dagster / "event_log.db")) as log:
            tables = log.execute("select name from sqlite_schema where type = 'table'").fetchall()
            return sum(log.execute(f"select count(*) from {table}").fetchone()[0] for (table,) in tables)

    def files():
        return {path for path in filled.root.rglob("*") if not path.name.endswith(("-wal", "-shm"))}

    sizes = []
    for _ in range(3):
        run(filled, revised)
        sizes.append((rows(), files()))
    assert sizes[2] == sizes[1]


def test_an_odd_home_and_the_users_own_dbt_settings_change_nothing(home, colorado, package):
    odd = Home(home.root.rename(home.root.with_name(ODD_NAME)))
    package = package.rename(package.with_name(f"{ODD_NAME} why?"))
    theirs = {"DBT_PROFILE": "theirs", "DBT_EMPTY": "true", "DBT_TARGET": "prod", "DBT_RESOURCE_TYPES": "seed"}
    done = cli(odd, "run", package, env=theirs)
    assert done.returncode == 0, done.stderr
    assert results(odd, package.name) == results(colorado, PACKAGE.name)
    assert statuses(odd) == ["SUCCESS"]
    assert {path.name for path in odd.root.parent.iterdir()} == {odd.root.name, package.name}


def test_a_home_that_duckdb_cannot_use_is_named(tmp_path, package):
    assert "its path has a question mark" in attempt(Home(tmp_path / "why?"), package).error
