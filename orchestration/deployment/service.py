"""One of the UI's three processes: `python -m losscost.orchestration.deployment.service NAME ARGUMENTS`.

It starts when a line arrives on its standard input, and ends when that closes. So none outlives `losscost ui`, however
that ends.
"""

import gc
import multiprocessing
import os
import sys
import threading
from importlib.metadata import entry_points
from pathlib import Path

from losscost._base.paths import Home

from ..dagster_internals import quote_paths, serve_beside_the_ui

_COMMANDS = {"code": "dagster", "web": "dagster-webserver", "daemon": "dagster-daemon"}

# A run's process imports this module too. Collecting at the usual rate costs it a fifth of its time.
gc.set_threshold(200_000, 50, 100)
quote_paths()


def _take_input() -> int:
    """Move the pipe to a descriptor of its own.

    Importing NumPy looks at standard input, which on Windows waits for any thread that is reading it.
    """
    pipe = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return pipe


def _end_with(pipe: int) -> None:
    while os.read(pipe, 1):
        pass
    # A run that is killed loses nothing, and the schedule asks for it again.
    for run in multiprocessing.active_children():
        run.kill()
        run.join()
    os._exit(0)


if __name__ == "__main__":
    pipe = _take_input()
    name = sys.argv.pop(1)
    command = entry_points(group="console_scripts")[_COMMANDS[name]].load()
    if name == "web":
        from .pages import routes

        serve_beside_the_ui(routes(Home.at()))
    if os.read(pipe, 1):
        threading.Thread(target=_end_with, args=(pipe,), daemon=True).start()
        command()
