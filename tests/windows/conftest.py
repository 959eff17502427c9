"""A Windows Python under Wine, with the wheel installed. `make test-windows` makes both."""

import os
import subprocess
from contextlib import suppress
from itertools import count
from pathlib import Path

import pytest

from processes import PATIENCE, Process
from support import build_wheel

# Wine cannot give Python a Linux file as its output. Ctrl-C is for the program alone.
THROUGH_A_PIPE = ["bash", "-c", """trap : INT; wine "$@" 2>&1 | (trap "" INT; cat); exit $PIPESTATUS""", "wine"]


class Windows:
    """A user's folder, in which commands are typed."""

    def __init__(self, platform, folder):
        self.folder = folder
        self.python_exe = platform / "python" / "python.exe"
        self.losscost_exe = platform / "python" / "Scripts" / "losscost.exe"
        libraries = [as_on_windows(platform / "python" / each) for each in ("", "Library/bin")]
        self.environment = {name: text for name, text in os.environ.items() if name != "LOSSCOST_HOME"} | {
            "WINEPREFIX": str(platform / "prefix"),
            "WINEDEBUG": "-all",
            "WINEPATH": ";".join(libraries),
            # NumPy crashes on Wine's own ucrtbase.
            "WINEDLLOVERRIDES": "mscoree,mshtml=;ucrtbase=n,b;winedbg.exe=d",
            "LC_ALL": "C.UTF-8",
        }
        # Each call to Windows is a round trip to Wine's server, which is three times as quick within one core.
        self._on_one_core = ["taskset", "--cpu-list", str(max(os.sched_getaffinity(0)))]
        self._numbers = count()

    def start_on_linux(self, *command, env=None, cwd=None):
        log = self.folder.parent / f"{next(self._numbers)}.log"
        environment = self.environment | (env or {})
        return Process([*self._on_one_core, *command], log, cwd=cwd or self.folder, env=environment)

    def type(self, line, folder, env=None):
        return self.start_on_linux(*THROUGH_A_PIPE, "cmd", "/c", line, env=env, cwd=folder)

    def start(self, *arguments, env=None):
        return self.start_on_linux(*THROUGH_A_PIPE, self.losscost_exe, *arguments, env=env)

    def python(self, *arguments):
        return self.start_on_linux(*THROUGH_A_PIPE, self.python_exe, *arguments)

    def losscost(self, *arguments, status=0, env=None):
        """What it printed."""
        return self.finish(self.start(*arguments, env=env), status)

    def finish(self, process, status=0):
        with process:
            assert process.wait(PATIENCE) == status, process.printed
        assert "Traceback" not in process.printed
        return process.printed


def as_on_windows(path):
    return "Z:" + str(path).replace("/", "\\")


@pytest.fixture(scope="session")
def windows(tmp_path_factory):
    base = tmp_path_factory.mktemp("windows")
    windows = Windows(Path(os.environ["LOSSCOST_WINDOWS"]).absolute(), base / "Zoë's rates %20 & co")
    windows.folder.mkdir()
    try:
        # Wine's own services start now, so that no test's process owns them.
        for command in (["wineserver", "--persistent"], ["wine", "wineboot"]):
            assert windows.start_on_linux(*command).wait(PATIENCE) == 0
        wheel = as_on_windows(build_wheel(base))
        windows.finish(windows.python("-m", "pip", "install", "--no-deps", "--no-index", "--force-reinstall", wheel))
        yield windows
    finally:
        with suppress(subprocess.TimeoutExpired):
            windows.start_on_linux("wineserver", "--kill").wait(60)
