"""Real processes for tests: the command, the UI and servers, each in a process group that the test ends."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress

# Other tests share the machine, so this is many times what any one wait needs.
PATIENCE = 400
# Without these, Chromium calls its maker at every start.
OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
]


def wait_for(condition, what):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.25)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Process(subprocess.Popen):
    """What it prints goes to the file `log`."""

    def __init__(self, command, log, **options):
        self.log = log
        with log.open("wb") as output:
            super().__init__(
                list(map(str, command)),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **options,
            )

    @property
    def printed(self):
        return self.log.read_text(encoding="utf-8")

    def wait_to_print(self, text):
        wait_for(lambda: text in self.printed or self.poll() is not None, repr(text))
        assert text in self.printed

    def signal_all(self, number):
        """As a terminal sends Ctrl-C, or as a power cut would end it."""
        os.killpg(self.pid, number)

    def __exit__(self, *error):
        with suppress(ProcessLookupError):
            self.signal_all(signal.SIGKILL)
        self.wait()


def start(home, *arguments, name="losscost", env=None):
    """The command, run from the folder that holds the home."""
    folder = home.root.parent
    environment = os.environ | {"LOSSCOST_HOME": str(home.root)} | (env or {})
    return Process([sys.executable, "-m", "losscost", *arguments], folder / f"{name}.log", cwd=folder, env=environment)


@contextmanager
def ui(home, *arguments, env=None):
    """`losscost ui`, once it has printed its `address`."""
    port = free_port()
    with start(home, "ui", "--port", port, *arguments, name="ui", env=env) as process:
        process.port, process.address = port, f"http://127.0.0.1:{port}"
        process.wait_to_print(process.address)
        yield process


def graphql(server, query):
    body = json.dumps({"query": query}).encode()
    request = urllib.request.Request(f"{server.address}/graphql", body, {"Content-Type": "application/json"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=PATIENCE) as response:
        answer = json.load(response)
    assert "errors" not in answer, answer
    return answer["data"]


def runs_in(server):
    """The id, partition and status of each run, oldest first."""
    found = graphql(server, "{runsOrError {... on Runs {results {id status tags {key value}}}}}")["runsOrError"]
    return [
        (run["id"], {tag["key"]: tag["value"] for tag in run["tags"]}.get("dagster/partition"), run["status"])
        for run in reversed(found["results"])
    ]
