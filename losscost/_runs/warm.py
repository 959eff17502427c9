"""Keeps a review's last build for this process's next run of it.

The file waits in the home, closed, so that nothing holds the home open. What is known of it stays in memory: no other
process can use the file, and one that is lost or removed only makes the next run start afresh.
"""

import atexit
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from losscost._base.errors import PassingError, ReviewError
from losscost._base.paths import Home
from losscost._base.system import move

from .build import Build
from .evaluation import Kept

_MOST_KEPT = 4
# A process that was killed leaves its files behind.
_KEPT_SECONDS = 24 * 3600

# The kinds and forms of review that this process has taken through dbt and Great Expectations.
WARMED_UP: set[tuple[str, str]] = set()
# By home and review folder. The one last used is last.
_KEPT: dict[tuple[Home, Path], tuple[Path, Kept]] = {}


@contextmanager
def warmed(build: Build, folder: Path) -> Iterator[None]:
    """Start an empty build from the review's last one. It is kept in turn, unless more than the review was at fault."""
    build.kept = Kept()
    if kept := _KEPT.pop((build.home, folder), None):
        with suppress(OSError):
            move(kept[0], build.file)
            build.kept = kept[1]
    try:
        yield
    except ReviewError as error:
        if not isinstance(error, PassingError):
            _keep(build, folder)
        raise
    _keep(build, folder)


def _keep(build: Build, folder: Path) -> None:
    if not build.kept or not build.file.exists():
        return
    path = build.home.warm / f"{build.run_id}.duckdb"
    with suppress(OSError, duckdb.Error):
        build.close()
        # Closing hides a failure to write the file, and leaves the rest in a log.
        if not any(build.folder.glob("*.wal*")):
            path.parent.mkdir(exist_ok=True)
            _KEPT[build.home, folder] = move(build.file, path), build.kept
    while len(_KEPT) > _MOST_KEPT:
        _remove(_KEPT.pop(next(iter(_KEPT)))[0])


def remove_left_behind(home: Home) -> None:
    for path in home.warm.glob("*.duckdb"):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _KEPT_SECONDS:
                path.unlink()


@atexit.register
def forget_builds() -> None:
    while _KEPT:
        _remove(_KEPT.popitem()[1][0])


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
