"""Putting a run's exhibits in place, and keeping a note of whatever went wrong for the user to read."""

from contextlib import suppress
from pathlib import Path

from losscost._base.paths import Home, RunKey

REPORT, WORKBOOK = "report.html", "exhibits.xlsx"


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
        file.unlink(missing_ok=True)
        if problems:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text("\n".join(problems), encoding="utf-8")


def put(path: Path, content: bytes) -> str | None:
    """Replace a file whole. If that fails, leave the new one beside it if possible, and say what to do."""
    spare = path.with_stem(f"{path.stem}-new")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        spare.write_bytes(content)
    except OSError as error:
        discard(spare)
        stale = " The one there is from an earlier run." if path.is_file() else ""
        return (
            f"{path} could not be written ({error.strerror}).{stale} Free space or allow writing there, and run again."
        )
    try:
        spare.replace(path)
    except OSError as error:
        return (
            f"{path} could not be replaced ({error.strerror}), so it is out of date. This run's is beside it, as "
            f"{spare.name}. If the old one is open in Excel, close it; then rename the new one, or run again."
        )
    # Only Windows refuses to replace an open file. Elsewhere Excel's and LibreOffice's lock files give it away.
    if any(path.with_name(lock).exists() for lock in (f"~${path.name}", f".~lock.{path.name}#")):
        return f"{path} is open, and still shows the old figures. Close it without saving, and open it again."
    return None


def discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink(missing_ok=True)
