"""Putting a run's exhibits in place, and keeping a note of whatever went wrong for the user to read."""

import os
from contextlib import suppress
from pathlib import Path

from losscost._base.paths import Home, RunKey
from losscost._base.system import move, write_like

REPORT, WORKBOOK = "report.html", "exhibits.xlsx"
# A report that is too long to open quickly is abridged, and then this has all of it.
WHOLE_REPORT = "report-whole.html"
INDEX = "index.html"


class Failure(str):
    """A problem that leaves the user without this run's exhibit."""


def problems_file(home: Home, key: RunKey) -> Path:
    """It stands with the logs, because the exhibits' own folder may be the thing that cannot be written."""
    return home.logs / key.review / f"{key.quarter}-{key.scenario}.exhibits.txt"


def exhibit_problems(home: Home, key: RunKey) -> list[str]:
    """What went wrong when this run's exhibits were last written, and what to do about it."""
    file = problems_file(home, key)
    return file.read_text(encoding="utf-8").splitlines() if file.is_file() else []


def note_problems(home: Home, key: RunKey, problems: list[str]) -> None:
    file = problems_file(home, key)
    with suppress(OSError):
        if problems:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text("\n".join(problems), encoding="utf-8")
        else:
            file.unlink(missing_ok=True)


def put(path: Path, content: bytes, spared: str = "") -> str | None:
    """Replace a file whole. If it is open, or must be `spared` for the reason given, leave the new one beside it."""
    draft = path.with_name(f".{path.name}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        discard(draft)
        write_like(path, draft, content)
        written = _move_to_first_free(draft, [*([] if spared else [path]), *_spares(path)])
    except OSError as error:
        discard(draft)
        stale = " The one there is from an earlier run." if path.is_file() else ""
        advice = "Free space or allow writing there, and run again."
        return Failure(f"{path} could not be written ({error.strerror}).{stale} {advice}")
    left = [spare.name for spare in _spares(path) if spare != written and discard(spare)]
    stale = f" {' and '.join(left)} could not be removed, and is from an earlier run." if left else ""
    if spared:
        return f"{path} is left as it is: {spared}. This run's is beside it, as {written.name}.{stale}"
    if written != path:
        return (
            f"{path} could not be replaced, so it is out of date. This run's is beside it, as {written.name}. "
            f"If the old one is open in Excel, close it; then rename the new one, or run again.{stale}"
        )
    # Only Windows refuses to replace an open file. Elsewhere Excel's and LibreOffice's lock files give it away.
    if any(path.with_name(lock).exists() for lock in (f"~${path.name}", f".~lock.{path.name}#")):
        return f"{path} is open, and still shows the old figures. Close it without saving, and open it again.{stale}"
    return f"{path} is up to date.{stale}" if stale else None


def with_spares(path: Path) -> list[Path]:
    """List the places where a run may have put this file."""
    return [path, *_spares(path)]


def _spares(path: Path) -> list[Path]:
    """The user may have opened the first of these too."""
    return [path.with_stem(f"{path.stem}-new{number}") for number in ("", "-2", "-3")]


def _move_to_first_free(draft: Path, places: list[Path]) -> Path:
    for place in places[:-1]:
        with suppress(PermissionError):
            return move(draft, place)
    return move(draft, places[-1])


def withdraw(path: Path) -> str | None:
    """Remove an earlier run's file, which would pass for this one's. Gives a message if it stays."""
    stays = f"{path} is from an earlier run, and could not be removed. Close it, and delete it."
    return stays if discard(path) else None


def discard(path: Path) -> bool:
    """True if the file is still there."""
    with suppress(OSError):
        path.unlink(missing_ok=True)
    return os.access(path, os.F_OK)
