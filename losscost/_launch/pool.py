"""Runs many reviews: one after another in this process, or side by side in workers.

A worker takes review after review, so it pays for the imports and dbt's parse once. The standard library's pools do not
serve: when a worker dies, one hangs and the other fails every review that is left.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import Protocol

from losscost._base.machine import share_among
from losscost._base.paths import Home
from losscost._base.system import IS_WINDOWS
from losscost._runs.build import remove_abandoned
from losscost._runs.request import Request

from .runner import Finished, note_failure, run_review

_SECONDS_TO_STOP = 5


class Listener(Protocol):
    def started(self, request: Request) -> None: ...
    def reached(self, request: Request, stage: str) -> None: ...
    def finished(self, run: Finished) -> None: ...


class Lost(Finished):
    """A run whose worker died. It may have published just before."""


def run_all(home: Home, requests: Sequence[Request], processes: int, listener: Listener) -> list[Finished]:
    """The outcome of each request, in their order. One review that fails does not stop the others."""
    if processes > 1:
        return _side_by_side(home, requests, processes, listener)
    finished = []
    for request in requests:
        listener.started(request)
        finished.append(run_review(home, request, partial(listener.reached, request)))
        listener.finished(finished[-1])
    return finished


class _Worker:
    request: Request

    def __init__(self, home: Home, processes: int) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, its_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(home, processes, its_end))
        # A worker inherits this, and so does not meet Ctrl-C with a traceback while Python starts.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self.process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        its_end.close()

    def give(self, request: Request) -> None:
        self.request = request
        with suppress(OSError):  # If it has died, `receive` says so.
            self.pipe.send(request)

    def receive(self) -> str | Finished:
        """A stage, or the outcome."""
        try:
            message: str | Finished = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            status = self.process.exitcode or 0
            cause = f"was ended by signal {-status}" if status < 0 else f"stopped with status {status}"
            advice = "If the machine ran out of memory, use fewer --jobs."
            return Lost(self.request, error=f"Its process {cause}. Stored results are whole. Run it again. {advice}")
        return message


def _side_by_side(home: Home, requests: Sequence[Request], processes: int, listener: Listener) -> list[Finished]:
    # dbt makes semaphores, which Python's tracker process clears up after a worker. It need not warn that it did.
    filters = os.environ.get("PYTHONWARNINGS", "").split(",")
    os.environ["PYTHONWARNINGS"] = ",".join(filter(None, [*filters, "ignore:resource_tracker"]))
    waiting = deque(requests)
    workers: list[_Worker] = []
    busy: dict[object, _Worker] = {}
    finished: dict[Request, Finished] = {}

    def start_next(worker: _Worker | None) -> None:
        if worker is None:
            workers.append(worker := _Worker(home, processes))
        busy[worker.pipe] = worker
        worker.give(waiting.popleft())
        listener.started(worker.request)

    try:
        for _ in range(min(processes, len(waiting))):
            start_next(None)
        while busy:
            for pipe in wait([worker.pipe for worker in busy.values()]):
                worker = busy[pipe]
                message = worker.receive()
                if isinstance(message, str):
                    listener.reached(worker.request, message)
                    continue
                del busy[pipe]
                if isinstance(message, Lost):
                    note_failure(home, message.request, message.error)
                finished[worker.request] = message
                listener.finished(message)
                if waiting:
                    start_next(worker if worker.process.is_alive() else None)
                else:
                    worker.pipe.close()
    finally:
        _stop(workers, list(busy.values()))
        with suppress(OSError):
            remove_abandoned(home)
    return [finished[request] for request in requests]


def _stop(workers: Sequence[_Worker], busy: Sequence[_Worker]) -> None:
    """Those still at work get a few seconds to record their runs as stopped. A second Ctrl-C cuts that short."""
    try:
        for worker in busy:
            # On Windows this would kill it, and the console has sent it Ctrl-C already.
            if worker.process.is_alive() and worker.process.pid and not IS_WINDOWS:
                os.kill(worker.process.pid, signal.SIGINT)
        deadline = time.monotonic() + _SECONDS_TO_STOP
        for worker in busy:
            worker.process.join(max(0, deadline - time.monotonic()))
    finally:
        for worker in workers:
            worker.process.kill()
        for worker in workers:
            worker.process.join()
            worker.pipe.close()


def _serve(home: Home, processes: int, pipe: Connection) -> None:
    """A worker's life: run what it is sent, until it is sent no more."""
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    share_among(processes)
    with suppress(EOFError, ConnectionError, KeyboardInterrupt):
        if hasattr(os, "setpgrp"):
            os.setpgrp()  # Ctrl-C then comes once, from the parent, and not from the terminal too.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        while True:
            pipe.send(run_review(home, pipe.recv(), pipe.send))
    os._exit(0)  # Nothing is left to save, and the libraries take seconds to unload.


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
