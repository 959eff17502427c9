"""Finds the programs that have a file open on Windows, where the error does not say.

Asking Windows about another program's files can hang, so a process of its own asks: `python holders.py FILE`.
"""

import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

THIS_PROGRAM = "another connection of this program"
_SEARCH_SECONDS = 15


def holders_of(path: Path) -> list[str]:
    """Those that could be found in time. A program of another user or another computer cannot be."""
    command = [sys.executable, "-P", __file__, str(path)]
    try:
        found = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SEARCH_SECONDS).stdout
    except subprocess.TimeoutExpired as late:
        found = late.stdout or b""
    except OSError:
        return []
    holders = [json.loads(line) for line in (found or b"").splitlines()]
    return [THIS_PROGRAM if pid == os.getpid() else f"{name} (PID {pid})" for name, pid in holders]


def _search(path: Path) -> None:
    import psutil

    # The user's own programs started last.
    for process in sorted(psutil.process_iter(["create_time"]), key=lambda each: -(each.info["create_time"] or 0)):
        with suppress(psutil.Error, OSError):
            opened = (Path(file.path) for file in process.open_files())
            if any(each.name.lower() == path.name.lower() and each.samefile(path) for each in opened):
                print(json.dumps([_name(process), process.pid]), flush=True)


def _name(process: Any) -> str:
    """Windows may refuse to tell one or the other."""
    with suppress(Exception):
        return str(process.name())
    with suppress(Exception):
        return Path(process.cmdline()[0]).name
    return "a program"


if __name__ == "__main__":
    _search(Path(sys.argv[1]))
