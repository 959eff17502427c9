"""Tells when a review's files have been saved, and are whole.

It looks at the files several times a second. That works on a network share, and Excel's way of saving, by a temporary
file that then takes the name, needs no special case.
"""

import os
import time
import zipfile
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from losscost._intake.load import input_files
from losscost._kinds import INPUTS
from losscost._runs.request import Request

POLL_SECONDS = 0.05
# Files that look whole are taken once nothing has been written for this long.
_QUIET_SECONDS = 0.15
# One that has gone, shrunk by much or lost its last line's end may be meant so, but is more likely on its way.
_DOUBTFUL_SECONDS = 4.0
# After this, the run itself says what is wrong with a file that cannot be whole.
_UNFINISHED_SECONDS = 20.0
_ZIPPED = (".xlsx", ".xlsm", ".xlsb", ".ods")
_TEXT = (".csv", ".tsv", ".txt", ".toml")


class _Stamp(NamedTuple):
    size: int
    written_at: int
    identity: int


class Saves:
    """The files of one request."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._taken: Mapping[Path, _Stamp] | None = None
        self._ended_lines: set[Path] = set()
        self._seen, self._seen_since = self._stamps(), time.monotonic()
        # The file that is being waited for, if the wait is long enough to notice.
        self.awaited: Path | None = None

    def take(self) -> bool:
        """True once for each save, and once at the start."""
        if (now := self._stamps()) != self._seen:
            self._seen, self._seen_since = now, time.monotonic()
        quiet, taken = time.monotonic() - self._seen_since, self._taken or {}
        self.awaited = None
        if now == self._taken or quiet < _QUIET_SECONDS:
            return False
        changed = [path for path in {**taken, **now} if now.get(path) != taken.get(path)]
        being_written = _being_written(changed)
        for path in changed:
            is_unfinished = path in now and (path in being_written or not _can_be_whole(path))
            if quiet < (_UNFINISHED_SECONDS if is_unfinished else _DOUBTFUL_SECONDS * self._is_doubtful(path)):
                self.awaited = path
                return False
        self._taken, self._ended_lines = now, {path for path in now if _ends_a_line(path)}
        return True

    def _stamps(self) -> dict[Path, _Stamp]:
        what_if, found = self._request.what_if, {}
        for path in (*input_files(self._request.folder, INPUTS), *([what_if] if isinstance(what_if, Path) else [])):
            with suppress(OSError):
                stat = path.stat()
                found[path] = _Stamp(stat.st_size, stat.st_mtime_ns, stat.st_ino)
        return found

    def _is_doubtful(self, path: Path) -> bool:
        before, now = (self._taken or {}).get(path), self._seen.get(path)
        if not before or not now:
            return not now
        return now.size < before.size * 0.7 or (path in self._ended_lines and not _ends_a_line(path))


def _last_bytes(path: Path, count: int) -> bytes:
    """Nothing, if it cannot be read, as on Windows while it is copied."""
    with suppress(OSError), path.open("rb") as file:
        file.seek(max(0, file.seek(0, os.SEEK_END) - count))
        return file.read()
    return b""


def _ends_a_line(path: Path) -> bool:
    return path.suffix.lower() in _TEXT and _last_bytes(path, 2).rstrip(b"\0").endswith((b"\n", b"\r"))


def _can_be_whole(path: Path) -> bool:
    suffix, end = path.suffix.lower(), _last_bytes(path, 4)
    return zipfile.is_zipfile(path) if suffix in _ZIPPED else end == b"PAR1" if suffix == ".parquet" else bool(end)


def _being_written(paths: Collection[Path]) -> set[Path]:
    """Linux tells. An editor that keeps a file open can read it too, so only a program that just writes counts."""
    names, found = {str(path.resolve()): path for path in paths}, set()
    for descriptors in Path("/proc").glob("[0-9]*/fd"):
        with suppress(OSError):
            for link in descriptors.iterdir():
                with suppress(OSError):
                    path = names.get(str(link.readlink()))
                    if path and link.lstat().st_mode & 0o600 == 0o200:
                        found.add(path)
    return found
