"""`losscost run --watch`: a round at each save, with what moved since the last."""

import signal
import sys
import textwrap
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.finding import Finding
from losscost._base.paths import Home, RunKey
from losscost._base.system import on_stop
from losscost._base.waiting import Notice
from losscost._base.wording import listed, printable
from losscost._launch.runner import run_review
from losscost._launch.saves import POLL_SECONDS, Saves
from losscost._runs.evaluation import Evaluation
from losscost._runs.headlines import draft_headlines, headline_tables, read_headlines
from losscost._runs.request import Request
from losscost._runs.snapshot import Snapshot, Unpublished, as_warehouse, snapshot, under_scenario
from losscost._warehouse.read import open_warehouse

from .diff import what_moved
from .headlines import headline_text, print_exhibits
from .run import outcome

# No file can have this name, so no scenario has.
_LAST_ROUND = "last/round"


def watch_reviews(home: Home, requests: Sequence[Request]) -> None:
    """Until Ctrl-C."""
    watched = [_Watched(home, request) for request in requests]
    what_ifs = {request.what_if.name for request in requests if isinstance(request.what_if, Path)}
    names = printable(listed([*(request.folder.name for request in requests), *what_ifs], "and", most=4))
    on_stop(signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        while True:
            if sum(each.run_if_saved() for each in watched):
                print(f"\nWatching {names}. Save a file to run again; Ctrl-C stops.", flush=True)
            time.sleep(POLL_SECONDS)
    print("Stopped.")


class _Watched:
    def __init__(self, home: Home, request: Request) -> None:
        self._home, self._request, self._saves = home, request, Saves(request)
        # A run sends sys.stdout to its log.
        self._show = partial(print, file=sys.stdout, flush=True)
        self._last: tuple[RunKey, Snapshot] | None = None
        self._awaited: Path | None = None
        self._told: list[Finding] = []

    def run_if_saved(self) -> bool:
        is_saved = self._saves.take()
        if self._saves.awaited and self._saves.awaited != self._awaited:
            why = "looks half written" if self._saves.awaited.exists() else "has gone"
            self._show(f"Waiting for {printable(self._saves.awaited.name)}, which {why}.")
        self._awaited = self._saves.awaited
        if not is_saved:
            return False
        self._show(f"\n{time.strftime('%H:%M:%S')}  Running {printable(self._request.folder.name)}...")
        finished = run_review(self._home, self._request, self._hear, keep_warm=True, on_draft=self._show_draft)
        if finished.key:
            self._explain(finished.key)
            print_exhibits(self._home, finished.key)
        if finished.error:
            self._show(f"{self._request.folder.name} {outcome(finished)}:\n{textwrap.indent(finished.error, '  ')}")
        if not finished.key:
            self._show("Any earlier results and exhibits stay as they were.")
        return True

    def _hear(self, stage: str) -> None:
        if isinstance(stage, Notice):
            self._show(stage)

    def _show_draft(self, evaluation: Evaluation) -> None:
        rows = Unpublished(evaluation, headline_tables(evaluation.kind))
        headlines = draft_headlines(rows, evaluation.kind, evaluation.key)
        self._show(headline_text(headlines, self._told))
        self._told = headlines.warnings

    def _explain(self, key: RunKey) -> None:
        try:
            with open_warehouse(self._home) as warehouse:
                now, remarks = snapshot(warehouse, key), read_headlines(warehouse, key).remarks
            self._show("\n".join(["Published.", *remarks]))
            last, self._last = self._last, (key, now)
            if last:
                with as_warehouse(under_scenario(last[1], _LAST_ROUND), now) as both:
                    self._show(what_moved(both, replace(last[0], scenario=_LAST_ROUND), key))
        except ReviewError as error:
            self._show(f"What moved cannot be worked out. {error}")
