"""Takes one review through the graph, with the libraries' logs sent to a file."""

import gc
import signal
import socket
import threading
import traceback
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._build import Build, open_build
from ._errors import ReviewError
from ._first_parse import parsing_ahead
from ._full_disk import naming_a_full_disk
from ._paths import Home, RunKey
from ._reviews import Request
from ._warehouse.locks import refuse_early


@dataclass(frozen=True)
class Finished:
    """A run that published has a key; one that did not has an error."""

    request: Request
    key: RunKey | None = None
    error: str = ""


def run_review(home: Home, request: Request, on_stage: Callable[[str], None]) -> Finished:
    try:
        with _stopping_on_ctrl_c(), naming_a_full_disk(home), open_build(home, str(uuid.uuid4())) as build:
            # Before the slow imports, so that a mistake in a file is reported at once.
            on_stage("Reading inputs")
            build.load_inputs(request)
            refuse_early(home, build.key(), request.force)
            on_stage("Loading the graph")
            _execute_with_log(build, on_stage)
            return Finished(request, key=build.key())
    except ReviewError as error:
        return Finished(request, error=str(error))


@contextmanager
def _stopping_on_ctrl_c() -> Iterator[None]:
    """Dagster, dbt and DuckDB each turn Ctrl-C into a failure of their own, so the signal itself is listened for."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    listener, speaker = socket.socketpair()
    with listener, speaker:
        speaker.setblocking(False)
        before = signal.set_wakeup_fd(speaker.fileno(), warn_on_full_buffer=False)
        try:
            yield
        finally:
            signal.set_wakeup_fd(before)
            speaker.close()
            if signal.SIGINT in listener.recv(4096):
                raise KeyboardInterrupt from None


def _execute_with_log(build: Build, on_stage: Callable[[str], None]) -> None:
    key = build.key()
    log_file = build.home.logs / key.review / f"{key.quarter}-{key.scenario}.log"
    log_file.parent.mkdir(parents=True, exist_ok=True)
    with log_file.open("w", encoding="utf-8") as log, redirect_stdout(log), redirect_stderr(log):
        try:
            with parsing_ahead(build.home):
                _execute(build, on_stage)
        except ReviewError:
            raise
        except Exception as error:
            traceback.print_exc()
            cause = str(error).strip().partition("\n")[0]
            raise ReviewError(f"The run stopped on an unexpected error: {cause}\nDetails are in {log_file}.") from None


def _execute(build: Build, on_stage: Callable[[str], None]) -> None:
    # The libraries make millions of long-lived objects; collecting at the usual rate costs a fifth of a run.
    gc.set_threshold(200_000, 50, 100)
    if TYPE_CHECKING:
        from orchestration import launch
    else:
        from losscost.orchestration import launch

    launch.execute(build, on_stage)
