"""`losscost run`: progress by stage, then the headline changes and where to look next."""

import gc
import sys
import textwrap
from functools import partial

from .._paths import Home
from .._reviews import Request
from .._runner import run_review
from .headlines import print_headlines


def run_reviews(home: Home, requests: list[Request]) -> bool:
    """One review that fails does not stop the others. True if all were published."""
    # A run sends sys.stdout to its log, so progress holds on to the real one.
    show = partial(print, file=sys.stdout, flush=True)
    finished = []
    for request in requests:
        show(request.folder.name)
        finished.append(run_review(home, request, lambda stage: show(f"  {stage}")))

    published = [run.key for run in finished if run.key]
    if published:
        print_headlines(home, published)
    for run in finished:
        if not run.key:
            message = textwrap.indent(run.error, "  ")
            print(f"\n{run.request.folder.name} failed, and nothing of it was published:\n{message}", file=sys.stderr)
    # Spares the exit a last sweep through everything that the libraries hold.
    gc.freeze()
    return len(published) == len(finished)
