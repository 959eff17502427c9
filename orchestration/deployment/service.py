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

_COMMANDS = {"code": "dagster", "web": "dagster-webserver", "daemon": "dagster-daemon"}

# A run's process imports this module too. Collecting at the usual rate costs it a fifth of its time.
gc.set_threshold(200_000, 50, 100)


def _end_with_input() -> None:
    while os.read(0, 1):
        pass
    # A run that is killed loses nothing, and the schedule asks for it again.
    for run in multiprocessing.active_children():
        run.kill()
        run.join()
    os._exit(0)


if __name__ == "__main__":
    command = entry_points(group="console_scripts")[_COMMANDS[sys.argv.pop(1)]].load()
    if os.read(0, 1):
        threading.Thread(target=_end_with_input, daemon=True).start()
        command()
