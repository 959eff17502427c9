"""Dagster's own record of runs, which the command line and the UI share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import dagster as dg
from filelock import FileLock

from losscost._paths import Home

from .environment import use_home

_EMBEDDED = Path(__file__).with_name("embedded.yml")


def open_instance(home: Home) -> dg.DagsterInstance:
    """A `dagster.yaml` that is already there is the user's, and is left alone."""
    use_home(home)
    home.dagster.mkdir(parents=True, exist_ok=True)
    # Two first runs would otherwise create the same SQLite tables at once.
    with FileLock(home.dagster / "setup.lock"):
        _write_settings(home.dagster / "dagster.yaml")
        with _whole_or_not_at_all(home.dagster):
            return dg.DagsterInstance.from_config(str(home.dagster))


def _write_settings(settings: Path) -> None:
    if not settings.exists():
        draft = settings.with_suffix(".draft")
        draft.write_bytes(_EMBEDDED.read_bytes())
        draft.replace(settings)


@contextmanager
def _whole_or_not_at_all(folder: Path) -> Iterator[None]:
    """Dagster never finishes the tables of a first run that was killed while making them, so they are made anew."""
    unfinished = folder / "unfinished"
    if unfinished.exists():
        for path in [*folder.glob("event_log.db*"), *folder.glob("history/*.db*"), *folder.glob("schedules/*.db*")]:
            path.unlink()
    if not (folder / "event_log.db").exists() and not (folder / "history").exists():
        unfinished.touch()
    yield
    unfinished.unlink(missing_ok=True)
