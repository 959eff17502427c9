"""Notes of runs that failed, for the index of reviews and for the UI."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime

from losscost._base.notes import Note, note
from losscost._base.paths import BASE_SCENARIO, Home

_FAILED, _UNRECORDED = "last failure", "unrecorded"
_MOST_UNRECORDED = 20


@dataclass(frozen=True)
class FailedRun:
    review: str
    scenario: str
    error: str
    at: str


def _failure(review: str, scenario: str, error: str) -> dict[str, str]:
    return asdict(FailedRun(review, scenario, error, f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"))


def note_outcome(home: Home, review: str, scenario: str, error: str) -> None:
    """With no error, the review's last failure is forgotten. A what-if says nothing of the review."""
    last = note(home, _FAILED, review)
    with suppress(OSError):
        if scenario == BASE_SCENARIO and error:
            last.write(**_failure(review, scenario, error))
        elif scenario == BASE_SCENARIO:
            last.path.unlink(missing_ok=True)


def last_failures(home: Home) -> dict[str, FailedRun]:
    found = (note(home, _FAILED, folder.name).read() for folder in (home.notes / "reviews").glob("*"))
    return {facts["review"]: FailedRun(**facts) for facts in found if facts}


def note_unrecorded(home: Home, run_id: str, review: str, scenario: str, error: str) -> None:
    """A run that stops in its files never loads Dagster, so that the mistake is told at once. The UI takes this up."""
    with suppress(OSError):
        for old in _unrecorded(home)[:-_MOST_UNRECORDED]:
            old.path.unlink()
        Note(home.notes / _UNRECORDED / f"{run_id}.json").write(**_failure(review, scenario, error))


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
