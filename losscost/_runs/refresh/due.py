"""Which runs are due, from the reviews' files, the warehouse and the time."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from losscost._base.notes import note
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._warehouse.folders import OtherFolder, require_own_folder
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import NoWarehouse, open_warehouse

from ..written import is_stale
from .attempts import reason_given_up, was_asked_for
from .survey import Survey, survey
from .timetable import quarter_due, quarter_just_ended

# A file written more lately than this may still be on its way, and half an extract would understate losses.
_SETTLING_SECONDS = 30
_QUARTERS_CAUGHT_UP = 8

_CHANGED = "files changed"
# A run was cut off after it had published.
STALE_EXHIBITS = "exhibits out of date"
_AT_START = "files at start"

Hashes = Mapping[str, str]


@dataclass(frozen=True)
class Due:
    key: RunKey
    why: str
    files: Survey


@dataclass
class Plan:
    """`waiting` says in words what would be due, and what holds it up. `left` is the part that waits for the user."""

    due: list[Due] = field(default_factory=list)
    waiting: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)

    def leave(self, why: str) -> None:
        self.waiting.append(why)
        self.left.append(why)


def note_files_at_start(home: Home, reviews: Sequence[Path]) -> None:
    """Changes that were made while nothing watched may be a trial, so starting the schedule does not publish them."""
    for folder in reviews:
        note(home, _AT_START, folder.name).write(signature=survey(home, folder).signature)


def what_is_due(home: Home, reviews: Sequence[Path], now: datetime) -> Plan:
    stored = _stored(home, reviews)
    plan = Plan()
    for folder in reviews:
        if folder in stored.refused:
            plan.leave(f"{folder.name} is not run. {stored.refused[folder]}")
            continue
        files = survey(home, folder)
        results = {key.quarter: hashes for key, hashes in stored.hashes.items() if key.review == folder.name}
        if files.form == "records" and files.hashes and files.quarters[-1] < quarter_due(now):
            plan.waiting.append(f"{folder.name}: its records do not reach the end of {quarter_due(now)} yet.")
        for quarter, why in _out_of_date(files, results, now):
            key = RunKey(folder.name, quarter)
            if key in stored.locked:
                plan.waiting.append(f"{folder.name}: {quarter} is locked.")
            elif why == _CHANGED and _changed_before_start(home, key, files):
                plan.leave(
                    f"{folder.name}: its files were changed before the UI started, so the stored {quarter} is left "
                    "as it is. To replace it, run the review or save one of its files again."
                )
            elif abs(now.timestamp() - files.written_at) < _SETTLING_SECONDS:
                plan.waiting.append(f"{folder.name}: its files were written just now, and more may be on the way.")
            elif reason := reason_given_up(home, key, files.signature):
                plan.waiting.append(f"{folder.name}: {quarter} failed, and waits for a change to its files. {reason}")
            else:
                plan.due.append(Due(key, why, files))
        stale = {key for key in stored.stale if key.review == folder.name} - {due.key for due in plan.due}
        plan.due += [Due(key, STALE_EXHIBITS, files) for key in sorted(stale)]
    return plan


def _changed_before_start(home: Home, key: RunKey, files: Survey) -> bool:
    """A run that the schedule had asked for before it stopped is still finished."""
    at_start = note(home, _AT_START, key.review).read().get("signature")
    return bool(files.hashes) and at_start == files.signature and not was_asked_for(home, key, files.signature)


def _out_of_date(files: Survey, results: Mapping[str, Hashes], now: datetime) -> Iterator[tuple[str, str]]:
    due = quarter_due(now)
    if files.form == "records":
        reached = [quarter for quarter in files.quarters if quarter <= due] if files.hashes else [due]
        first = min([*results, *reached[-1:]], default=due)
        quarters = [quarter for quarter in reached[-_QUARTERS_CAUGHT_UP:] if quarter >= first]
        # Once a later quarter has ended, new files are meant for that one, and the earlier ones are history.
        open_quarter = quarter_just_ended(now)
    else:
        # A review.toml that cannot be read names no quarter. Its run needs one, if only to show the error.
        quarters = files.quarters or [max(results, default=due)]
        open_quarter = quarters[0]
    for quarter in quarters:
        if quarter not in results:
            yield quarter, "no results yet"
        elif quarter == open_quarter and results[quarter] != files.hashes:
            yield quarter, _CHANGED


@dataclass
class _Stored:
    """What the warehouse says of the base runs. `refused` says why a folder is not that of the review of its name."""

    hashes: dict[RunKey, Hashes] = field(default_factory=dict)
    locked: set[RunKey] = field(default_factory=set)
    stale: set[RunKey] = field(default_factory=set)
    refused: dict[Path, str] = field(default_factory=dict)


def _stored(home: Home, reviews: Sequence[Path]) -> _Stored:
    stored = _Stored()
    with suppress(NoWarehouse), open_warehouse(home) as warehouse:
        runs = warehouse.sql(f"select review, quarter, input_hashes from runs where scenario = '{BASE_SCENARIO}'")
        stored.hashes = {RunKey(review, quarter): hashes for review, quarter, hashes in runs.fetchall()}
        stored.locked = locked_runs(warehouse)
        stored.stale = {key for key in stored.hashes if is_stale(home, warehouse, key)}
        for folder in reviews:
            try:
                require_own_folder(warehouse, home, folder)
            except OtherFolder as refusal:
                stored.refused[folder] = str(refusal)
    return stored
