"""Writes a stored run's exhibits."""

from contextlib import suppress
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.machine import collecting_rarely
from losscost._base.paths import Home, RunKey
from losscost._base.turns import turn
from losscost._exhibits.carry_forward import as_input_file
from losscost._exhibits.files import REPORT, WORKBOOK, Failure, note_problems, problems_file, put, withdraw
from losscost._exhibits.report import render_report
from losscost._exhibits.results import Results
from losscost._exhibits.workbook import render_workbook
from losscost._kinds import KINDS, kind_of
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import open_warehouse, stored_runs


class NotStored(ReviewError):
    """The warehouse does not hold the run whose exhibits were asked for."""


def write_exhibits(home: Home, key: RunKey) -> list[str]:
    """Gives a message for each file that could not be put in place. The others are still written."""
    folder = home.exhibits_of(key)
    lock = problems_file(home, key).with_suffix(".lock")
    # The warehouse is read under the lock, so of two runs at once, the last to write has the last results.
    with turn(lock, "writing these exhibits"), open_warehouse(home) as warehouse, collecting_rarely():
        if key not in stored_runs(warehouse, key.review):
            raise NotStored(f"The warehouse has no results of {key.review} for {key.quarter}. Run the review first.")
        kind = kind_of(warehouse, key).exhibits()
        results = Results(warehouse, key, kind.conventions)
        document = kind.document(results)
        contents = {
            REPORT: render_report(document, results).encode(),
            WORKBOOK: render_workbook(document, results),
            **{name: as_input_file(rows) for name, read in kind.carried.items() if (rows := read(results))},
        }
        spared = _filed_here(home, warehouse, key)
        problems = [problem for name, content in contents.items() if (problem := put(folder / name, content, spared))]
        if not spared:
            problems += [problem for name in _carried_files() - set(contents) for problem in withdraw(folder / name)]
        note_problems(home, key, problems)
    return problems


def _filed_here(home: Home, warehouse: Connection, key: RunKey) -> str:
    """An earlier release stored names that differ only in case, which this disk may give one folder."""
    for other in locked_runs(warehouse) - {key}:
        with suppress(OSError):
            if other.quarter == key.quarter and home.exhibits_of(other).samefile(home.exhibits_of(key)):
                return f"this disk gives {key.review} the folder of {other.review}, which is locked"
    return ""


def withdraw_exhibits(home: Home, key: RunKey, why: str) -> list[str]:
    """For a run whose exhibits cannot be made at all: an earlier run's would pass for its own."""
    problems = [Failure(why), *_withdraw_all(home.exhibits_of(key))]
    note_problems(home, key, problems)
    return problems


def remove_exhibits(home: Home, key: RunKey) -> list[str]:
    """Of a run that is no longer stored. Any file of the user's stays, and so does its folder."""
    folder = home.exhibits_of(key)
    with open_warehouse(home) as warehouse:
        problems = [] if _filed_here(home, warehouse, key) else _withdraw_all(folder)
    note_problems(home, key, [])
    with suppress(OSError):
        for empty in (folder, folder.parent, folder.parent.parent):
            empty.rmdir()
    return problems


def _withdraw_all(folder: Path) -> list[str]:
    return [left for name in (REPORT, WORKBOOK, *_carried_files()) for left in withdraw(folder / name)]


def _carried_files() -> set[str]:
    """Those of every kind, since a folder's name can be used again for another."""
    return {name for kind in KINDS for name in kind.exhibits().carried}
