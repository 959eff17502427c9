"""Writes a stored run's exhibits."""

from filelock import FileLock

from .._errors import ReviewError
from .._intake.declaration import AUTO
from .._paths import Home, RunKey
from .._warehouse.read import open_warehouse, stored_runs
from .auto import auto_document
from .carry_forward import CARRIED_FILES, carried_files
from .files import REPORT, WORKBOOK, discard, note_problems, problems_file, put
from .package import package_document
from .report import render_report
from .results import Results
from .workbook import render_workbook


class NotStored(ReviewError):
    """The warehouse does not hold the run whose exhibits were asked for."""


def write_exhibits(home: Home, key: RunKey) -> list[str]:
    """Gives a message for each file that could not be put in place. The others are still written."""
    folder = home.exhibits_of(key)
    lock = problems_file(home, key).with_suffix(".lock")
    lock.parent.mkdir(parents=True, exist_ok=True)
    # The warehouse is read under the lock, so of two runs at once, the last to write has the last results.
    with FileLock(lock), open_warehouse(home) as warehouse:
        if key not in stored_runs(warehouse, key.review):
            raise NotStored(f"The warehouse has no results of {key.review} for {key.quarter}. Run the review first.")
        results = Results(warehouse, key)
        document = auto_document(results) if results.run["kind"] == AUTO else package_document(results)
        contents = {
            REPORT: render_report(document, results).encode(),
            WORKBOOK: render_workbook(document, results),
            **carried_files(results),
        }
        for name in set(CARRIED_FILES) - set(contents):
            discard(folder / name)
        problems = [problem for name, content in contents.items() if (problem := put(folder / name, content))]
        note_problems(home, key, problems)
    return problems


def withdraw_exhibits(home: Home, key: RunKey, problem: str) -> None:
    """For a run whose exhibits cannot be made at all: an earlier run's would pass for its own."""
    for name in (REPORT, WORKBOOK, *CARRIED_FILES):
        discard(home.exhibits_of(key) / name)
    note_problems(home, key, [problem])
