"""`losscost ui`: serves the Dagster UI and its scheduler until Ctrl-C, and prints a line as each run ends."""

import errno
import os
import signal
import socket
import textwrap
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._runs.build import remove_abandoned
from losscost._runs.refresh.timetable import DAY_VARIABLE
from losscost._runs.reviews import watch, watched_reviews

from . import partitions
from .deployment import history, instance, servers

_show = partial(print, flush=True)
_POLL_SECONDS = 2


def run_ui(home: Home, port: int, day: int) -> None:
    _require_free(port)
    os.environ[DAY_VARIABLE] = str(day)
    # A shell starts a background job with Ctrl-C ignored, and a service manager stops it with SIGTERM.
    _on_stop(signal.default_int_handler)
    with suppress(KeyboardInterrupt), _only_scheduler(home), instance.open_instance(home) as dagster:
        _show("Starting the UI...")
        watch(home, Path("reviews"))
        history.close_killed_runs(dagster, home)
        partitions.update_partitions(dagster, home)
        since = datetime.now(UTC)
        try:
            with servers.serving(home, port) as running:
                try:
                    _show(
                        f"The UI is at http://{servers.HOST}:{port}\n{_describe_schedule(home, day)}\nCtrl-C stops it."
                    )
                    for endings in history.follow_endings(dagster, since):
                        for partition, error in endings:
                            outcome = f"failed:\n{textwrap.indent(error, '  ')}" if error else "succeeded."
                            _show(f"{datetime.now():%Y-%m-%d %H:%M}  {partition} {outcome}")
                        running.require_alive()
                        time.sleep(_POLL_SECONDS)
                finally:
                    _on_stop(signal.SIG_IGN)
        finally:
            history.close_runs_of_the_ui(dagster, home)
            remove_abandoned(home)
    _show("Stopped.")


def _on_stop(handler: "signal._HANDLER") -> None:
    for name in ("SIGINT", "SIGTERM", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), handler)


def _require_free(port: int) -> None:
    try:
        socket.create_server((servers.HOST, port)).close()
    except OSError as error:
        why = "is taken: it is in use by another program" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise ReviewError(f"Port {port} {why}. Choose another with --port.") from None


@contextmanager
def _only_scheduler(home: Home) -> Iterator[None]:
    home.dagster.mkdir(parents=True, exist_ok=True)
    try:
        held = FileLock(home.dagster / "ui.lock").acquire(timeout=0)
    except Timeout:
        raise ReviewError(f"`losscost ui` is already running for {home.root}. Use that one, or stop it.") from None
    with held:
        yield


def _describe_schedule(home: Home, day: int) -> str:
    names = ", ".join(folder.name for folder in watched_reviews(home)) or "none yet"
    return f"It refreshes the reviews under ./reviews ({names}) on day {day} after each quarter, and as files change."
