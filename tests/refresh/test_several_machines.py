"""Real Redis, PostgreSQL and workers on 127.0.0.1. Each worker stands for a machine."""

import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path

import pytest

from losscost._runs.build import is_in_use
from processes import PATIENCE, Process, free_port, runs_in, start, ui, wait_for
from support import AUTO, PACKAGE, cli, copy_review, missing, query, results


@pytest.fixture
def redis(tmp_path):
    if not shutil.which("redis-server"):
        missing("redis-server is not installed")
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""]
    with Process(command, tmp_path / "redis.log", cwd=tmp_path) as server:
        server.wait_to_print("Ready to accept connections")
        yield f"redis://127.0.0.1:{port}/0"


@pytest.fixture
def postgres(tmp_path):
    initdb = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=shutil.which("initdb"))
    if not initdb:
        missing("PostgreSQL is not installed")
    port = free_port()
    # PostgreSQL will not run as root, and no other user can enter pytest's folders.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as data:
        if user:
            shutil.chown(data, user)
        made = [initdb, "--no-sync", "--auth=trust", "--username=losscost", "--encoding=UTF8", "--no-locale", data]
        subprocess.run(made, check=True, capture_output=True, user=user, cwd=data)
        command = [Path(initdb).with_name("postgres"), "-F", "-D", data, "-h", "127.0.0.1", "-p", port, "-k", ""]
        with Process(command, tmp_path / "postgres.log", user=user, cwd=data) as server:
            server.wait_to_print("ready to accept connections")
            yield f"postgresql://losscost@127.0.0.1:{port}/postgres"
            server.send_signal(signal.SIGQUIT)
            server.wait(PATIENCE)


@pytest.mark.programs
def test_a_worker_killed_in_mid_run_costs_only_a_retry(home, colorado, reviews, redis, postgres):
    copies = {"first": PACKAGE, "second": PACKAGE, "third": AUTO}
    for name, sample in copies.items():
        for path in copy_review(sample, reviews, name).rglob("*"):
            os.utime(path, (0, 0))
    env = {"LOSSCOST_REDIS_URL": redis, "LOSSCOST_POSTGRES_URL": postgres}

    with ExitStack() as stack:
        doomed, survivor = (stack.enter_context(start(home, "worker", name=name, env=env)) for name in "ab")
        server = stack.enter_context(ui(home, env=env))
        doomed.wait_to_print("OK created")
        doomed.signal_all(signal.SIGKILL)
        doomed.wait()
        # The worker's child holds the build's lock, and may outlive it by a moment.
        killed, *_ = wait_for(
            lambda: [run for run in runs_in(server) if run[2] == "STARTED" and not is_in_use(home, run[0])],
            "the killed run to let go of its build",
        )

        def outcomes():
            return sorted((partition, status) for _, partition, status in runs_in(server))

        wait_for(lambda: [status for _, status in outcomes()].count("SUCCESS") == len(copies), "every review")
        finished = [(partition, "SUCCESS") for partition in ("2013Q4 first", "2013Q4 second", "2019Q3 third")]
        assert outcomes() == sorted([*finished, (killed[1], "FAILURE")])
        server.wait_to_print("process was killed")
        survivor.terminate()
        assert survivor.wait(PATIENCE) == 0

    assert len(re.findall(r"execute_job\[.*\] received", survivor.printed)) == len(copies)
    for name, sample in copies.items():
        assert results(home, name) == results(colorado, sample.name)
    assert query(home, "select count(*) from runs") == [(len(copies),)]
    assert not (home.dagster / "event_log.db").exists()


def test_a_setting_that_is_missing_or_wrong_is_named(home):
    assert "LOSSCOST_POSTGRES_URL and LOSSCOST_REDIS_URL" in cli(home, "worker").stderr
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        env = {"LOSSCOST_REDIS_URL": f"redis://{address}", "LOSSCOST_POSTGRES_URL": f"postgresql://{address}/db"}
        done = cli(home, "worker", env=env)
    assert (done.returncode, "cannot be reached" in done.stderr, "Traceback" in done.stderr) == (1, True, False)
    assert "LOSSCOST_POSTGRES_URL" in cli(home, "ui", "--port", free_port()).stderr
