"""Runs a review in one process after another, and kills each a stage later than the last.

Each is forked from this one, so that the libraries are imported once. After each kill, this one prints the stage and
waits for a line.
"""

import os
import signal
import sys
import threading
from itertools import count
from pathlib import Path

import losscost.expectations.validation
import losscost.orchestration.definitions  # noqa: F401
from losscost._base.paths import Home
from losscost._launch.runner import run_review
from losscost._runs.request import Request


def die(moment):
    os.write(1, f"{moment}\n".encode())
    os.kill(os.getpid(), signal.SIGKILL)


def run_until(last):
    stages = count()

    def on_stage(name):
        if next(stages) != last:
            return
        if name == "Publishing":
            # The edited copy is complete, and about to be swapped in.
            os.fsync = lambda _: die(name)
        else:
            dying = threading.Timer(0.01, die, [name])
            dying.start()

    run_review(Home(Path(os.environ["LOSSCOST_HOME"])), Request(Path(sys.argv[1])), on_stage)


for last in count():
    if not (child := os.fork()):
        run_until(last)
        die("never")
    os.waitpid(child, 0)
    if not sys.stdin.readline():
        break
