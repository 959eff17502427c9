"""Which runs are due, from the reviews' files, the warehouse and the time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import NoWarehouse, open_warehouse

from .attempts import reason_given_up
from .survey import Survey, survey
from .timetable import quarter_due, quarter_just_ended

# A file written more lately than this may still be on its way, and half an extract would understate losses.
_SETTLING_SECONDS = 30
_QUARTERS_CAUGHT_UP = 8

Hashes = Mapping[str, str]


@dataclass(frozen=True)
class Due:
    key: RunKey
    why: str
    files: Survey


@dataclass
class Plan:
    """`waiting` says in words what would be due, and what holds it up."""

    due: list[Due] = field(default_factory=list)
    waiting: list[str] = field(default_factory=list)


def what_is_due(home: Home, reviews: Sequence[Path], now: datetime) -> Plan:
    stored, locked = _stored(home)
    plan = Plan()
    for folder in reviews:
        files = survey(home, folder)
        results = {key.quarter: hashes for key, hashes in stored.items() if key.review == folder.name}
        if files.form == "records" and files.hashes and files.quarters[-1] < quarter_due(now):
            plan.waiting.append(f"{folder.name}: its records do not reach the end of {quarter_due(now)} yet.")
        for quarter, why in _out_of_date(files, results, now):
            key = RunKey(folder.name, quarter)
            if key in locked:
                plan.waiting.append(f"{folder.name}: {quarter} is locked.")
            elif abs(now.timestamp() - files.written_at) < _SETTLING_SECONDS:
                plan.waiting.append(f"{folder.name}: its files were written just now, and more may be on the way.")
            elif reason := reason_given_up(home, key, files.signature):
                plan.waiting.append(f"{folder.name}: {quarter} failed, and waits for a change to its files. {reason}")
            else:
                plan.due.append(Due(key, why, files))
    return plan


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
            yield quarter, "files changed"


def _stored(home: Home) -> tuple[dict[RunKey, Hashes], set[RunKey]]:
    """The input hashes of each base run, and the locks."""
    try:
        with open_warehouse(home) as warehouse:
            runs = warehouse.sql(f"select review, quarter, input_hashes from runs where scenario = '{BASE_SCENARIO}'")
            stored = {RunKey(review, quarter): hashes for review, quarter, hashes in runs.fetchall()}
            return stored, locked_runs(warehouse)
    except NoWarehouse:
        return {}, set()
