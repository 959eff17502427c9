"""`losscost moved`: tells the warehouse where the folders of stored reviews are now."""

from collections.abc import Sequence
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.wording import printable
from losscost._intake.settings import SETTINGS_FILE
from losscost._runs.changes import changed_files
from losscost._runs.request import Request
from losscost._runs.reviews import remember
from losscost._warehouse.folders import record_folder, stored_folder
from losscost._warehouse.read import open_warehouse, run_rows, stored_runs
from losscost._warehouse.swap import edit_warehouse


def run_moved(home: Home, folders: Sequence[Path]) -> None:
    for folder in folders:
        if not (folder / SETTINGS_FILE).is_file():
            raise ReviewError(f"{folder} has no {SETTINGS_FILE}. Give the folder in which the review is now.")
    with open_warehouse(home) as warehouse:
        stored = [folder for folder in folders if stored_runs(warehouse, folder.name)]

    def edit(warehouse: Connection) -> None:
        for folder in stored:
            _require_gone(warehouse, home, folder)
            record_folder(warehouse, home, folder)

    if stored:
        edit_warehouse(home, edit)
    for folder in folders:
        if folder in stored:
            remember(home, Request(folder))
            print(
                printable(f"The review {folder.name} is now the one in {folder}. Its stored results are as they were.")
            )
        else:
            print(printable(f"The warehouse has no review {folder.name}, so {folder} can be run as it is."))


def _require_gone(warehouse: Connection, home: Home, folder: Path) -> None:
    """While the old folder is there, only a copy of what was run can be the same review."""
    old = stored_folder(warehouse, home, folder.name)
    if old is None or not (old / SETTINGS_FILE).is_file() or old.samefile(folder):
        return
    runs = (run for key in stored_runs(warehouse, folder.name) for run in run_rows(warehouse, "runs", key))
    if all(any(changed_files(folder, run["input_hashes"])) for run in runs):
        raise ReviewError(
            f"The review {folder.name} is still in {old}, and {folder} has other files than it was run with. If that "
            "is another review, give its folder another name. If it takes the old one's place, rename the old folder "
            "first."
        )
