"""Writes a stored run's exhibits, and keeps them from passing for more current than they are."""

import os
from collections.abc import Mapping
from contextlib import AbstractContextManager, suppress
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.machine import collecting_rarely
from losscost._base.paths import Home, RunKey
from losscost._base.system import write_whole
from losscost._base.turns import turn
from losscost._exhibits.carry_forward import as_input_file
from losscost._exhibits.files import REPORT, WHOLE_REPORT, WORKBOOK, Failure, note_problems, put, with_spares, withdraw
from losscost._exhibits.notice import has_notice, with_notice
from losscost._exhibits.report import render_reports
from losscost._exhibits.results import Results
from losscost._exhibits.workbook import render_workbook
from losscost._kinds import KINDS, kind_of
from losscost._warehouse.locks import locked_runs
from losscost._warehouse.read import open_warehouse, stored_runs

from .failures import last_failure
from .set_aside import set_aside_exhibits
from .written import Written, forget_written, hash_of, is_stale, run_name

_STALE = "This report is out of date: a later run has replaced its figures, and has not written its own. Run it again."
_FAILED = (
    "The last run of this review failed, at {}. This report is from an earlier run, and may not follow the review's "
    "files as they are now."
)


class NotStored(ReviewError):
    """The warehouse does not hold the run whose exhibits were asked for."""


def write_exhibits(home: Home, key: RunKey) -> list[str]:
    """Gives a message for each file that could not be put in place. The others are still written."""
    # The warehouse is read under the lock, so of two runs at once, the last to write has the last results.
    with _turn(home, key.review, key.scenario), open_warehouse(home) as warehouse, collecting_rarely():
        if key not in stored_runs(warehouse, key.review):
            raise NotStored(f"The warehouse has no results of {key.review} for {key.quarter}. Run the review first.")
        kind = kind_of(warehouse, key).exhibits()
        results = Results(warehouse, key, kind.conventions)
        document = kind.document(results)
        contents = {
            **{name: page.encode() for name, page in render_reports(document, results).items()},
            WORKBOOK: render_workbook(document, results),
            **{name: as_input_file(rows) for name, read in kind.carried.items() if (rows := read(results))},
        }
        problems = _replace(home, warehouse, key, contents)
        _renew_notices(home, warehouse, key.review, key.scenario)
        note_problems(home, key, problems)
    return problems


def withdraw_exhibits(home: Home, key: RunKey, why: str) -> list[str]:
    """For a run whose exhibits cannot be made at all: an earlier run's would pass for its own."""
    problems: list[str] = [Failure(why)]
    with suppress(ReviewError, OSError), _turn(home, key.review, key.scenario), open_warehouse(home) as warehouse:
        # Exhibits that were only being written again are still this run's.
        if Written.of(home, key).run != run_name(warehouse, key):
            problems += _replace(home, warehouse, key, {})
    note_problems(home, key, problems)
    return problems


def remove_exhibits(home: Home, key: RunKey) -> list[str]:
    """Set aside those of a run that is no longer stored, and say where. Any other file stays, with its folder."""
    folder = home.exhibits_of(key)
    with _turn(home, key.review, key.scenario), open_warehouse(home) as warehouse:
        said: list[str] = []
        if key in stored_runs(warehouse, key.review):  # It has been run again in the meantime.
            return said
        if not _filed_here(home, warehouse, key):
            kept = set_aside_exhibits(home, key, exhibits_in(folder), Written.of(home, key))
            said = [*kept.said, *_withdraw(exhibits_in(folder), kept.failed)]
            if not exhibits_in(folder):
                forget_written(home, key)
        note_problems(home, key, [])
        with suppress(OSError):
            for empty in (folder, folder.parent, folder.parent.parent):
                empty.rmdir()
    return said


def renew_notices(home: Home, review: str, scenario: str) -> None:
    """Put a notice on each report that is not current, and take it off each that is."""
    with suppress(ReviewError, OSError):
        if (home.exhibits / review).is_dir():
            with _turn(home, review, scenario), open_warehouse(home) as warehouse:
                _renew_notices(home, warehouse, review, scenario)


def mark_replaced(home: Home, next_warehouse: Connection, key: RunKey) -> None:
    """Mark a report as out of date just before its figures are replaced, since the run may be killed just after."""
    with suppress(ReviewError, OSError):
        if (home.exhibits_of(key) / REPORT).exists():
            with _turn(home, key.review, key.scenario):
                _renew_notices(home, next_warehouse, key.review, key.scenario)


def exhibits_in(folder: Path) -> list[Path]:
    """List the files that a run of any kind may have written, since a folder's name can be used again for another."""
    names = {REPORT, WHOLE_REPORT, WORKBOOK, *(name for kind in KINDS for name in kind.exhibits().carried)}
    return [path for name in sorted(names) for path in with_spares(folder / name) if os.path.isfile(path)]  # noqa: PTH113


def _turn(home: Home, review: str, scenario: str) -> AbstractContextManager[None]:
    return turn(home.logs / review / f"{scenario}.exhibits.lock", "writing these exhibits")


def _replace(home: Home, warehouse: Connection, key: RunKey, contents: Mapping[str, bytes]) -> list[str]:
    """Put these files in place of the exhibits that are there, once those are set aside."""
    folder, run = home.exhibits_of(key), run_name(warehouse, key)
    if spared := _filed_here(home, warehouse, key):
        return [problem for name, content in contents.items() if (problem := put(folder / name, content, spared))]
    old, before = exhibits_in(folder), Written.of(home, key)
    is_same_run = before.run in (run, "")
    before.is_filed |= is_same_run and bool(old) and key in locked_runs(warehouse)
    kept = set_aside_exhibits(home, key, old, before)
    problems: list[str] = []
    for name, content in contents.items():
        places = with_spares(folder / name)
        old = [path for path in old if path not in places]
        if stays := [path for path in places if path in kept.failed]:
            problems += map(Failure, _withdraw(stays, kept.failed))
        elif problem := put(folder / name, content):
            problems.append(problem)
    problems += _withdraw(old, kept.failed)
    hashes = {name: hash_of(content) for name, content in contents.items()}
    Written(run, hashes, kept.hashes, is_same_run and before.is_filed, kept.said).save(home, key)
    return problems


def _withdraw(paths: list[Path], not_kept: Mapping[Path, str]) -> list[str]:
    """Remove the files that are safe elsewhere, and say which stay."""
    stays = "{} is from an earlier run. It stays, since it could not be set aside ({}). Mend that, and try again."
    problems = (stays.format(path, not_kept[path]) if path in not_kept else withdraw(path) for path in paths)
    return [problem for problem in problems if problem]


def _renew_notices(home: Home, warehouse: Connection, review: str, scenario: str) -> None:
    """A failure bears on the newest quarter and on the one that failed, unless that is filed."""
    runs = [key for key in stored_runs(warehouse, review) if key.scenario == scenario]
    failure, locked = last_failure(home, review, scenario), locked_runs(warehouse)
    for key in runs:
        text = ""
        if is_stale(home, warehouse, key):
            text = _STALE
        elif failure and not failure.is_of_exhibits and key not in locked:
            text = _FAILED.format(failure.at) if key.quarter in (failure.quarter, runs[-1].quarter) else ""
        for report in (home.exhibits_of(key) / name for name in (REPORT, WHOLE_REPORT)):
            with suppress(OSError):
                if not has_notice(report, text) and not _filed_here(home, warehouse, key):
                    write_whole(report, with_notice(report.read_bytes(), text))


def _filed_here(home: Home, warehouse: Connection, key: RunKey) -> str:
    """An earlier release stored names that differ only in case, which this disk may give one folder."""
    for other in locked_runs(warehouse) - {key}:
        with suppress(OSError):
            if other.quarter == key.quarter and home.exhibits_of(other).samefile(home.exhibits_of(key)):
                return f"this disk gives {key.review} the folder of {other.review}, which is locked"
    return ""
