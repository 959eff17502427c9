"""Stores a finished build in place of the run before it, and loses nothing of that one."""

from collections.abc import Sequence

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._warehouse.catalog import ResultTable
from losscost._warehouse.folders import record_folder, require_own_folder
from losscost._warehouse.publish import publish
from losscost._warehouse.read import is_stored, run_rows

from .bridges import rebuild_bridges
from .build import Build
from .exhibits import mark_replaced, renew_notices
from .failures import note_outcome
from .index import show_standing
from .set_aside import set_aside_run, was_filed
from .written import note_present_run


def store(build: Build, tables: Sequence[ResultTable]) -> int:
    """Publish a build whose checks have all passed, and give the number of rows."""
    home, key, folder = build.home, build.evaluation.key, build.evaluation.request.folder

    def make_way(warehouse: Connection) -> None:
        require_own_folder(warehouse, home, folder)
        record_folder(warehouse, home, folder)
        is_known = note_present_run(home, warehouse, key).files is not None
        if not is_stored(warehouse, key):
            return
        if not (is_known and _repeats(warehouse, build)) or was_filed(home, warehouse, key):
            set_aside_run(home, warehouse, key)

    def finish(warehouse: Connection, key: RunKey) -> None:
        rebuild_bridges(warehouse, key)
        mark_replaced(home, warehouse, key)

    build.close()
    try:
        rows = publish(home, build.file, key, tables, build.evaluation.request.force, make_way, finish)
        note_outcome(home, key, "")
    finally:
        # Until the new exhibits are written, which a killed run never gets to, the old must not pass for this run's.
        if home.exhibits_of(key).is_dir():
            show_standing(home, key.review, key.scenario)
        else:
            renew_notices(home, key.review, key.scenario)
    return rows


def _repeats(warehouse: Connection, build: Build) -> bool:
    """The same files and the same release give the same figures, and copies of them would crowd out the others."""
    [stored] = run_rows(warehouse, "runs", build.evaluation.key)
    hashes = {file.name: file.sha256 for file in build.evaluation.inputs.files}
    return (stored["input_hashes"], stored["product_version"]) == (hashes, build.evaluation.review["product_version"])
