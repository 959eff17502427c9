"""`losscost init`: a review that runs as it is, to edit into your own."""

import shutil
import uuid
from contextlib import ExitStack
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.system import as_typed, move
from losscost._intake.declarations.tables import RECORDS, SUMS
from losscost._intake.load import input_files
from losscost._intake.settings import SETTINGS_FILE
from losscost._kinds import INPUTS, samples
from losscost._kinds.leftovers import mark_as_simulated
from losscost._runs.reviews import review_folder

# Hidden files that Windows Explorer leaves in a folder.
_EXPLORERS = ("desktop.ini", "thumbs.db")


def run_init(target: Path, kind: str, rows: int | None, blank: bool = False) -> None:
    """With `rows`, a simulated book of records; otherwise the sample of that kind. Or a blank of either."""
    folder = review_folder(target)
    _refuse_if_taken(folder)
    # It is written out of sight and then moved, so that a failure leaves nothing.
    nearest = next(each for each in (folder, *folder.parents) if each.exists())
    # Not with tempfile: its folders are private, and on Windows what is moved out of one stays so.
    scratch = nearest / f".losscost-init-{uuid.uuid4().hex[:8]}"
    with ExitStack() as cleaning:
        draft = scratch / folder.name
        draft.mkdir(parents=True)
        cleaning.callback(shutil.rmtree, scratch, ignore_errors=True)
        if blank:
            samples.write_blank(draft, kind, SUMS if rows is None else RECORDS)
        elif rows is None:
            samples.copy_sample(draft, kind)
        else:
            samples.write_book(draft, kind, rows)
            mark_as_simulated(draft, input_files(draft, INPUTS))
        _refuse_if_taken(folder)
        if folder.exists():
            for entry in sorted(draft.iterdir(), key=lambda path: path.name == SETTINGS_FILE):
                move(entry, folder / entry.name)
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            move(draft, folder)

    typed = as_typed(target)
    print(
        f"Wrote {target}, with {'no figures' if blank else 'sample figures' if rows is None else 'simulated records'}:"
    )
    for path in input_files(folder, INPUTS):
        print(f"  {path.relative_to(folder).as_posix()}")
    print(f"Put in your own, then:\n  losscost check {typed}\n  losscost run {typed}")


def _refuse_if_taken(folder: Path) -> None:
    if folder.is_dir():
        if any(not entry.name.startswith(".") and entry.name.lower() not in _EXPLORERS for entry in folder.iterdir()):
            raise ReviewError(f"{folder} already holds files, and init never overwrites. Name a new or empty folder.")
    elif folder.exists() or folder.is_symlink():
        raise ReviewError(f"{folder} already exists, and init never overwrites. Name a new or empty folder.")
    elif not (parent := next(each for each in folder.parents if each.exists())).is_dir():
        raise ReviewError(f"{folder} cannot be made: {parent} is not a folder.")
