"""Notes of runs that failed, for the index of reviews and for the UI."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.notes import Note, note
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._warehouse.read import newest_run, open_if_readable, open_warehouse, run_rows

from .changes import changed_files
from .reviews import known_reviews

_FAILED, _UNRECORDED = "last failure", "unrecorded"
_MOST_UNRECORDED = 20
_OF_EXHIBITS = "Its exhibits failed: "


@dataclass(frozen=True)
class FailedRun:
    """`quarter` is empty if none was asked for. One that `follows_change` had other files than the stored run."""

    review: str
    scenario: str
    error: str
    at: str
    quarter: str = ""
    folder: str = ""
    follows_change: bool = True

    @property
    def is_of_exhibits(self) -> bool:
        return self.error.startswith(_OF_EXHIBITS)


def _failure(key: RunKey, error: str, folder: Path | None = None, follows_change: bool = False) -> dict[str, object]:
    now = f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"
    return asdict(FailedRun(key.review, key.scenario, error, now, key.quarter, str(folder or ""), follows_change))


def _note(home: Home, review: str, scenario: str) -> Note:
    """A what-if has its own, since it says nothing of the review."""
    return note(home, _FAILED if scenario == BASE_SCENARIO else f"{_FAILED} of {scenario}", review)


def last_failure(home: Home, review: str, scenario: str = BASE_SCENARIO) -> FailedRun | None:
    facts = _note(home, review, scenario).read()
    return FailedRun(**facts) if facts else None


def note_outcome(home: Home, key: RunKey, error: str, folder: Path | None = None) -> None:
    """Note how a run of the review's files ended. With no error, its last failure is forgotten."""
    last = _note(home, key.review, key.scenario)
    with suppress(OSError, ReviewError):
        if error:
            folder = folder or known_reviews(home).get(key.review)
            hashes = _stored_hashes(home, key.review) if key.scenario == BASE_SCENARIO else None
            last.write(**_failure(key, error, folder, bool(folder and hashes and any(changed_files(folder, hashes)))))
        elif not _is_history(home, key, last.read().get("quarter", "")):
            last.path.unlink(missing_ok=True)


def note_exhibits_outcome(home: Home, key: RunKey, error: str) -> None:
    """Exhibits are made from the warehouse, so they neither clear nor hide a failure of the review's files."""
    last = last_failure(home, key.review, key.scenario)
    if last is None or last.is_of_exhibits:
        note_outcome(home, key, error and _OF_EXHIBITS + error)


def forget_if_undone(home: Home, review: str, hashes: Mapping[str, str]) -> bool:
    """Forget a failure that a change brought, if the files have the hashes of the newest stored run again."""
    last = last_failure(home, review)
    if not last or not last.follows_change or last.is_of_exhibits or hashes != _stored_hashes(home, review):
        return False
    forget_failure(home, RunKey(review, last.quarter))
    return True


def forget_failure(home: Home, key: RunKey) -> None:
    """Forget the last failure if it was of this quarter."""
    last = _note(home, key.review, key.scenario)
    if last.read().get("quarter") == key.quarter:
        last.path.unlink(missing_ok=True)


def _stored_hashes(home: Home, review: str) -> dict[str, str] | None:
    with open_if_readable(home) as warehouse:
        if warehouse and (newest := newest_run(warehouse, review)):
            return dict(run_rows(warehouse, "runs", newest)[0]["input_hashes"])
    return None


def _is_history(home: Home, key: RunKey, failed: str) -> bool:
    """A good run of an old quarter says nothing of a later one that failed."""
    if key.quarter >= failed:
        return False
    with open_warehouse(home) as warehouse:
        return key != newest_run(warehouse, key.review)


def last_failures(home: Home) -> dict[str, FailedRun]:
    found = (last_failure(home, folder.name) for folder in (home.notes / "reviews").glob("*"))
    return {failure.review: failure for failure in found if failure}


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
