"""`losscost ui`: serves the Dagster UI and its scheduler until Ctrl-C, and prints a line as each run ends."""

import errno
import os
import signal
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, date, datetime
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout

from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.system import on_stop
from losscost._base.text_table import text_table
from losscost._kinds import KINDS
from losscost._runs.build import remove_abandoned
from losscost._runs.index import write_index
from losscost._runs.refresh.due import note_files_at_start, what_is_due
from losscost._runs.refresh.timetable import DAY_VARIABLE
from losscost._runs.reviews import watch, watched_reviews

from . import partitions
from .deployment import history, instance, servers
from .environment import EXHIBITS_ADDRESS, LINEAGE_ADDRESS

_show = partial(print, flush=True)
_POLL_SECONDS = 2


def run_ui(home: Home, port: int, day: int) -> None:
    _require_free(port)
    os.environ[DAY_VARIABLE] = str(day)
    on_stop(signal.default_int_handler)
    with suppress(KeyboardInterrupt), _only_scheduler(home), instance.open_instance(home) as dagster:
        _show("Starting the UI...")
        watch(home, Path("reviews"))
        note_files_at_start(home, watched_reviews(home))
        with suppress(ReviewError):
            for why in what_is_due(home, watched_reviews(home), datetime.now(UTC)).left:
                _show(why)
        history.close_killed_runs(dagster, home)
        partitions.update_partitions(dagster, home)
        history.record_early_failures(dagster, home)
        write_index(home)
        since, listed_on = datetime.now(UTC), date.today()
        try:
            with servers.serving(home, port) as running:
                try:
                    _show(f"{_links(port)}\n{_describe_schedule(home, day)}\nCtrl-C stops it.")
                    for endings in history.follow_endings(dagster, since):
                        for partition, outcome in endings:
                            _show(f"{datetime.now():%Y-%m-%d %H:%M}  {partition} {outcome}")
                        running.require_alive()
                        history.record_early_failures(dagster, home)
                        if listed_on != (listed_on := date.today()):  # A review falls overdue by the day.
                            write_index(home)
                        time.sleep(_POLL_SECONDS)
                finally:
                    on_stop(signal.SIG_IGN)
        finally:
            history.close_runs_of_the_ui(dagster, home)
            remove_abandoned(home)
    _show("Stopped.")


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


def _links(port: int) -> str:
    address = f"http://{servers.HOST}:{port}"
    links = {"Every review, with its report": f"{EXHIBITS_ADDRESS}/"}
    links |= {f"The steps of a {kind.title} review": f"{LINEAGE_ADDRESS}/{kind.word}" for kind in KINDS}
    return f"The UI is at {address}\n" + text_table([(what, address + to) for what, to in links.items()], left=(0, 1))


def _describe_schedule(home: Home, day: int) -> str:
    names = ", ".join(folder.name for folder in watched_reviews(home)) or "none yet"
    return f"It refreshes the reviews under ./reviews ({names}) on day {day} after each quarter, and as files change."
