"""Notes of runs that failed, for the index of reviews and for the UI."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.notes import Note, note
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._warehouse.read import newest_run, open_warehouse

from .reviews import known_reviews

_FAILED, _UNRECORDED = "last failure", "unrecorded"
_MOST_UNRECORDED = 20


@dataclass(frozen=True)
class FailedRun:
    """`quarter` is empty if none was asked for."""

    review: str
    scenario: str
    error: str
    at: str
    quarter: str = ""
    folder: str = ""


def _failure(key: RunKey, error: str, folder: Path | None = None) -> dict[str, str]:
    now = f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"
    return asdict(FailedRun(key.review, key.scenario, error, now, key.quarter, str(folder or "")))


def note_outcome(home: Home, key: RunKey, error: str, folder: Path | None = None) -> None:
    """With no error, the review's last failure is forgotten. A what-if says nothing of the review."""
    last = note(home, _FAILED, key.review)
    with suppress(OSError, ReviewError):
        if key.scenario == BASE_SCENARIO and error:
            last.write(**_failure(key, error, folder or known_reviews(home).get(key.review)))
        elif key.scenario == BASE_SCENARIO and not _is_history(home, key, last.read().get("quarter", "")):
            last.path.unlink(missing_ok=True)


def _is_history(home: Home, key: RunKey, failed: str) -> bool:
    """A good run of an old quarter says nothing of a later one that failed."""
    if key.quarter >= failed:
        return False
    with open_warehouse(home) as warehouse:
        return key != newest_run(warehouse, key.review)


def last_failures(home: Home) -> dict[str, FailedRun]:
    found = (note(home, _FAILED, folder.name).read() for folder in (home.notes / "reviews").glob("*"))
    return {facts["review"]: FailedRun(**facts) for facts in found if facts}


def note_unrecorded(home: Home, run_id: str, key: RunKey, error: str) -> None:
    """A run that stops in its files never loads Dagster, so that the mistake is told at once. The UI takes this up."""
    with suppress(OSError):
        for old in _unrecorded(home)[:-_MOST_UNRECORDED]:
            old.path.unlink()
        Note(home.notes / _UNRECORDED / f"{run_id}.json").write(**_failure(key, error))


def take_unrecorded(home: Home) -> Iterator[tuple[str, FailedRun]]:
    """Each with its run's id, oldest first."""
    for each in _unrecorded(home):
        facts = each.read()
        with suppress(OSError):
            each.path.unlink()
            if facts:
                yield each.path.stem, FailedRun(**facts)


def _unrecorded(home: Home) -> list[Note]:
    notes = map(Note, (home.notes / _UNRECORDED).glob("*.json"))
    return sorted(notes, key=lambda each: each.read().get("at", ""))
