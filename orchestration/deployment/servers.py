"""Starts and stops the UI: a server for the definitions, the web server, and the daemon that runs the schedule.

`dagster dev` does much the same, but it needs a fourth process, writes outside the home, and is slow to stop.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.waiting import duration

from ..environment import DEFINITIONS, LOCATION

HOST = "127.0.0.1"

_NAMES = {"code": "server of the graph", "web": "web server", "daemon": "scheduler"}
_START_SECONDS = 300
_STOP_SECONDS = 20
# The sensor reads a review's files when they change, and a big book takes more than Dagster's minute.
_READING_SECONDS = "3600"


@dataclass(frozen=True)
class Servers:
    processes: dict[str, subprocess.Popen[bytes]]
    log: Path

    def require_alive(self) -> None:
        for name, process in self.processes.items():
            if process.poll() is not None:
                # Ctrl-C reaches every process at once, and this one's turn may come last.
                time.sleep(0.5)
                raise ReviewError(f"The UI's {_NAMES[name]} stopped unexpectedly. Details are in {self.log}.")

    def start(self, name: str, port: int | None = None) -> None:
        """Given a port, wait until it answers."""
        pipe = self.processes[name].stdin
        assert pipe is not None
        with suppress(OSError):  # If it has died, `require_alive` says so.
            pipe.write(b"\n")
        deadline = time.monotonic() + _START_SECONDS
        while port and not _answers(port):
            self.require_alive()
            if time.monotonic() > deadline:
                raise ReviewError(
                    f"The UI's {_NAMES[name]} did not start within {duration(_START_SECONDS)}. "
                    f"A firewall may be blocking port {port} on {HOST}. Details are in {self.log}."
                )
            time.sleep(0.1)


@contextmanager
def serving(home: Home, port: int) -> Iterator[Servers]:
    """The block starts once the web server answers."""
    code_port = _free_port()
    workspace = home.dagster / "workspace.yaml"
    location = {"host": HOST, "port": code_port, "location_name": LOCATION}
    workspace.write_text(json.dumps({"load_from": [{"grpc_server": location}]}), encoding="utf-8")
    commands = {
        "code": ["api", "grpc", "-h", HOST, "-p", str(code_port), "-m", DEFINITIONS],
        "web": ["-h", HOST, "-p", str(port), "-w", str(workspace), "--dagster-log-level", "warning"],
        "daemon": ["run", "-w", str(workspace)],
    }
    scratch = home.dagster / "tmp"
    environment = os.environ | {
        "TMPDIR": str(scratch),
        "PYTHONIOENCODING": "utf-8",
        "no_grpc_proxy": HOST,
        "DAGSTER_SENSOR_GRPC_TIMEOUT_SECONDS": _READING_SECONDS,
        "DAGSTER_SCHEDULE_GRPC_TIMEOUT_SECONDS": _READING_SECONDS,
    }
    home.logs.mkdir(exist_ok=True)
    servers = Servers({}, home.logs / "ui.log")
    with servers.log.open("wb") as log, ExitStack() as started:
        scratch.mkdir(exist_ok=True)
        started.callback(shutil.rmtree, scratch, ignore_errors=True)
        started.callback(_stop, servers)
        for name, arguments in commands.items():
            servers.processes[name] = subprocess.Popen(
                [sys.executable, "-m", f"{__package__}.service", name, *arguments, "--log-level", "warning"],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                cwd=home.dagster,
                env=environment,
            )
        servers.start("code", code_port)
        servers.start("daemon")
        servers.start("web", port)
        yield servers


def _stop(servers: Servers) -> None:
    for process in servers.processes.values():
        assert process.stdin is not None
        with suppress(OSError):
            process.stdin.close()
    for process in servers.processes.values():
        try:
            process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def _free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return int(probe.getsockname()[1])


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((HOST, port)) == 0
