"""Locks a quarter as filed, but only while its files, its figures and its report are all of one run."""

from dataclasses import replace
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import Home, RunKey
from losscost._base.wording import listed, printable
from losscost._exhibits.files import REPORT, WHOLE_REPORT
from losscost._exhibits.results import when_run
from losscost._warehouse.folders import record_folder, require_own_folder, stored_folder
from losscost._warehouse.locks import set_lock
from losscost._warehouse.read import open_warehouse, run_rows

from .changes import changed_files
from .exhibits import write_exhibits
from .failures import forget_if_undone
from .refresh.survey import survey
from .written import Written, hash_of, is_stale, note_present_run, read_exhibit


def lock_quarter(home: Home, key: RunKey, folder: Path | None) -> bool:
    """Give False if it was locked already. Without a folder, the review's own is taken."""

    def verify(warehouse: Connection) -> None:
        own = folder or stored_folder(warehouse, home, key.review)
        if own is None:
            raise ReviewError(f"The warehouse does not know the folder of {key.review}. Give its path, not its name.")
        require_own_folder(warehouse, home, own)
        _require_report(home, warehouse, key, REPORT)
        if WHOLE_REPORT in (Written.of(home, key).files or ()):
            _require_report(home, warehouse, key, WHOLE_REPORT)
        _require_files(home, warehouse, key, own)
        record_folder(warehouse, home, own)

    with open_warehouse(home) as warehouse:
        runs = run_rows(warehouse, "runs", key)
    # A home that was restored from its warehouse alone has no exhibits.
    if runs and not (home.exhibits_of(key) / REPORT).exists():
        write_exhibits(home, key)
    if not set_lock(home, key, locked=True, before=verify):
        with open_warehouse(home) as warehouse:
            if is_stale(home, warehouse, key):
                raise ReviewError(
                    f"{key.quarter} of {key.review} is locked, but a forced run was cut off before its exhibits, so "
                    "its report is that of the run before. Run it again with --force."
                )
        return False
    for run in runs:
        forget_if_undone(home, key.review, run["input_hashes"])
    return True


def unlock_quarter(home: Home, key: RunKey) -> bool:
    """Give False if it was not locked. What was filed is still never discarded."""

    def remember_filed(warehouse: Connection) -> None:
        replace(note_present_run(home, warehouse, key), is_filed=True).save(home, key)

    return set_lock(home, key, locked=False, before=remember_filed)


def _require_report(home: Home, warehouse: Connection, key: RunKey, name: str) -> None:
    path, hashes = home.exhibits_of(key) / name, Written.of(home, key).files
    report = read_exhibit(path) if path.is_file() else b""
    if hashes is None:  # An earlier release wrote it, or the note is lost. It still says when it was run.
        is_its_own = when_run(run_rows(warehouse, "runs", key)[0]).encode() in report
    else:
        is_its_own = hash_of(report) == hashes.get(name)
    if not is_its_own or is_stale(home, warehouse, key):
        raise ReviewError(
            f"{key.quarter} of {key.review} is not locked: {path} is not the report of the stored run. That run did "
            "not write its exhibits, or the report has been changed. Run the review again, read the new report, and "
            "then lock it."
        )


def _require_files(home: Home, warehouse: Connection, key: RunKey, folder: Path) -> None:
    refusal = f"{key.quarter} of {key.review} is not locked"
    hashes = run_rows(warehouse, "runs", key)[0]["input_hashes"]
    if not folder.is_dir():
        raise ReviewError(f"{refusal}: its folder {folder} has gone. If it has moved, use `losscost moved FOLDER`.")
    changed = list(changed_files(folder, hashes))
    # A run passes over some files, such as those of a table that its form does not read.
    if changed and (hashes.keys() & changed or survey(home, folder).hashes != hashes):
        raise ReviewError(
            f"{refusal}: {printable(listed(changed, 'and'))} changed in {folder} after it was run. Put back what that "
            "run read, or run the review again and read the new report. Then lock it."
        )
