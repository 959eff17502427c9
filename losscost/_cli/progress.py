"""The progress of `losscost run`: live on a terminal, and plain lines in a pipe or a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TaskID, TextColumn, TimeElapsedColumn

from losscost._base.waiting import Notice
from losscost._launch.pool import Listener
from losscost._launch.runner import Finished
from losscost._runs.request import Request


@contextmanager
def progress_display(review_count: int, side_by_side: bool) -> Iterator[Listener]:
    # A run sends sys.stdout to its log, so the display holds on to the real one.
    console = Console(file=sys.stdout, markup=False, highlight=False, emoji=False)
    if not (sys.stdout.isatty() and console.is_interactive):
        yield _Lines(review_count, side_by_side)
        return
    columns = SpinnerColumn("line"), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(
        *columns, console=console, transient=True, refresh_per_second=4, redirect_stdout=False, redirect_stderr=False
    ) as progress:
        yield _Live(review_count, progress)


class _Tally:
    def __init__(self, review_count: int) -> None:
        self._review_count, self._done = review_count, 0
        self._started_at: dict[Request, float] = {}

    def started(self, request: Request) -> None:
        self._started_at[request] = time.monotonic()

    def outcome(self, run: Finished) -> str:
        self._done += 1
        seconds = time.monotonic() - self._started_at[run.request]
        count = f" ({self._done} of {self._review_count})" if self._review_count > 1 else ""
        return f"{'Done in' if run.key else 'Failed after'} {seconds:.0f} s{count}"


class _Lines(_Tally):
    def __init__(self, review_count: int, side_by_side: bool) -> None:
        super().__init__(review_count)
        self._output, self._side_by_side = sys.stdout, side_by_side

    def started(self, request: Request) -> None:
        super().started(request)
        if not self._side_by_side:
            print(request.folder.name, file=self._output, flush=True)

    def reached(self, request: Request, stage: str) -> None:
        print(f"{request.folder.name}:" if self._side_by_side else " ", stage, file=self._output, flush=True)

    def finished(self, run: Finished) -> None:
        self.reached(run.request, self.outcome(run))


class _Live(_Tally):
    """A line for each review at work, below those that are done."""

    def __init__(self, review_count: int, progress: Progress) -> None:
        super().__init__(review_count)
        self._progress = progress
        self._tasks: dict[Request, TaskID] = {}

    def started(self, request: Request) -> None:
        super().started(request)
        self._tasks[request] = self._progress.add_task(request.folder.name, total=None)

    def reached(self, request: Request, stage: str) -> None:
        if isinstance(stage, Notice):
            self._progress.console.print(f"{request.folder.name}: {stage}")
        else:
            self._progress.update(self._tasks[request], description=f"{request.folder.name}: {stage}")

    def finished(self, run: Finished) -> None:
        self._progress.remove_task(self._tasks.pop(run.request))
        self._progress.console.print(f"{run.request.folder.name}: {self.outcome(run)}")
