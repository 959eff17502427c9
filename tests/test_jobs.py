"""`losscost run --jobs`, with real processes, and each one's share of the machine."""

import os
import pty
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from losscost._base.errors import ReviewError
from losscost._base.machine import MEMORY_VARIABLE, Machine, Share
from losscost._base.paths import Home
from losscost._runs.build import open_build
from losscost._runs.request import Request
from support import AUTO, PACKAGE, cli, copy_review, query, results

GB = 10**9


@contextmanager
def running(home, *folders, **streams):
    command = [sys.executable, "-m", "losscost", "run", *folders, "--jobs", "2", "--home", home.root]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    with subprocess.Popen(
        command,
        text=True,
        start_new_session=True,
        env=os.environ | {"TERM": "xterm", "COLUMNS": "100"},
        # A test run in the background ignores Ctrl-C, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def read_until(process, text, times=1):
    while times:
        line = process.stdout.readline()
        assert line, process.stderr.read()
        times -= text in line


def live_processes(session):
    """The command line of each, by process id."""
    found = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, _, _, its_session, *_ = (folder / "stat").read_text().rpartition(")")[2].split()
            if int(its_session) == session and state != "Z":
                found[int(folder.name)] = (folder / "cmdline").read_text()
    return found


def assert_all_end(session):
    deadline = time.monotonic() + 30
    while live_processes(session) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert live_processes(session) == {}


@pytest.mark.programs
def test_neither_a_dead_worker_nor_a_bad_review_loses_the_others(home, colorado, tmp_path):
    first, second, broken = (copy_review(PACKAGE, tmp_path, name) for name in ("first", "second", "broken"))
    (broken / "experience.csv").unlink()
    with running(home, first, second, broken, AUTO) as process:
        read_until(process, "Loading the graph", times=2)
        workers = [pid for pid, command in live_processes(process.pid).items() if "spawn_main" in command]
        assert len(workers) == 2
        os.kill(workers[0], signal.SIGKILL)
        printed, errors = process.communicate(timeout=600)

    assert process.returncode == 1
    [survivor] = {review for (review,) in query(home, "select review from runs")} - {AUTO.name}
    [lost] = {"first", "second"} - {survivor}
    assert f"{lost} did not finish:\n  Its process was ended by signal 9" in errors
    assert "broken failed, and nothing of it was published" in errors
    assert "Traceback" not in errors
    assert "UserWarning" not in errors
    assert "(4 of 4)" in printed
    assert results(home, survivor) == results(colorado, PACKAGE.name)
    assert results(home, AUTO.name) == results(colorado, AUTO.name)
    assert [path for path in home.builds.iterdir() if path.is_dir()] == []
    assert_all_end(process.pid)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.programs
def test_stopping_the_command_stops_every_worker(home, tmp_path, stop):
    with running(home, AUTO, PACKAGE, copy_review(AUTO, tmp_path, "waiting")) as process:
        read_until(process, "Loading the graph", times=2)
        os.killpg(process.pid, stop)
        printed, errors = process.communicate(timeout=60)
    assert_all_end(process.pid)
    assert process.returncode != 0
    assert "waiting" not in printed
    assert "Traceback" not in errors
    assert not home.warehouse.exists()


def test_a_terminal_gets_one_live_display(home, tmp_path):
    ours, theirs = pty.openpty()
    with running(home, tmp_path / "[bold]one", tmp_path / "two", stdout=theirs) as process:
        os.close(theirs)
        shown = b""
        with os.fdopen(ours, "rb", buffering=0) as terminal, suppress(OSError):
            while chunk := terminal.read(4096):
                shown += chunk
        assert process.wait() == 1
    assert b"\x1b[2K" in shown
    assert b"[bold]one: Failed after" in shown
    assert b"(2 of 2)" in shown


def test_no_jobs_is_wrong_usage(home):
    assert cli(home, "run", "--jobs", "0").returncode == 2


@pytest.mark.parametrize(
    ("machine", "processes", "share"),
    [
        (Machine(2, 24 * GB), 1, Share(2, 2 * GB)),
        (Machine(2, 24 * GB), 3, Share(1, 2 * GB)),
        (Machine(64, 500 * GB), 1, Share(8, 2 * GB)),
        (Machine(8, 10 * GB), 4, Share(2, GB)),
        (Machine(8, GB), 1, Share(2, GB // 2)),
    ],
)
def test_processes_share_the_cores_and_the_memory(machine, processes, share):
    assert machine.share(processes) == share


def test_a_small_machine_runs_fewer_at_once():
    assert [Machine(8, size * GB).most_processes for size in (1, 4, 16)] == [1, 2, 10]


def test_a_build_keeps_to_its_share_after_dbt_has_used_it_and_spills_into_its_own_folder(auto, monkeypatch):
    monkeypatch.setenv(MEMORY_VARIABLE, "0.537")
    monkeypatch.setattr("losscost._base.machine._processes", 1000)
    from losscost.orchestration.dbt.models import dbt_build

    with open_build(Home(auto.parent / "home"), "a run") as build:
        connection = build.load_inputs(Request(auto)).connection
        assert dbt_build(build, ["auto_triangles"]).tables == {"auto_triangles": 0}
        settings = dict(connection.sql("select name, value from duckdb_settings()").fetchall())
    assert (settings["threads"], settings["memory_limit"]) == ("1", "512.1 MiB")
    assert Path(settings["temp_directory"]).is_relative_to(auto.parent / "home" / "build")


@pytest.mark.parametrize("text", ["2GB", "0", "nan", "inf"])
def test_a_memory_setting_that_is_no_size_is_refused(monkeypatch, text):
    monkeypatch.setenv(MEMORY_VARIABLE, text)
    with pytest.raises(ReviewError, match=f"{MEMORY_VARIABLE} must be a number"):
        Machine(2, GB).share(1)
