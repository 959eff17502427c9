"""`losscost run`: progress by stage, then the headline changes and where to look next."""

import gc
import sys
import textwrap

from losscost._base.machine import Machine
from losscost._base.paths import Home
from losscost._launch.pool import Lost, run_all
from losscost._launch.runner import Finished
from losscost._runs.request import Request

from .headlines import print_headlines
from .progress import progress_display


def run_reviews(home: Home, requests: list[Request], jobs: int = 1) -> bool:
    """One review that fails does not stop the others. True if all were published, with their exhibits."""
    wanted = min(jobs, len(requests))
    processes = min(wanted, Machine.here().most_processes)
    if processes < wanted:
        print(f"This machine has the memory for {processes} at a time, so that is how many will run.")
    with progress_display(len(requests), side_by_side=processes > 1) as display:
        finished = run_all(home, requests, processes, display)

    published = [run.key for run in finished if run.key]
    if published:
        print_headlines(home, published)
    for run in finished:
        if run.error or not run.key:
            print(f"\n{run.request.folder.name} {outcome(run)}:\n{textwrap.indent(run.error, '  ')}", file=sys.stderr)
    # Spares the exit a last sweep through everything that the libraries hold.
    gc.freeze()
    return all(run.key and not run.error for run in finished)


def outcome(run: Finished) -> str:
    if run.key:
        return "is published, but its exhibits failed"
    return "did not finish" if isinstance(run, Lost) else "failed, and nothing of it was published"
