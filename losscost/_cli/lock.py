"""`losscost lock`: protects a filed quarter, or lifts the protection."""

from pathlib import Path

from losscost._base.paths import Home, RunKey
from losscost._runs.index import write_index
from losscost._runs.reviews import review_folder
from losscost._warehouse.locks import set_lock


def run_lock(home: Home, review: Path, quarter: str, undo: bool) -> None:
    """`review` is a folder, or its name in the warehouse."""
    key = RunKey(review_folder(review).name, quarter)
    changed = set_lock(home, key, locked=not undo)
    if undo:
        state = "is no longer locked." if changed else "was not locked."
    else:
        state = f"is {'now' if changed else 'already'} locked. Only `losscost run --force` replaces its base results."
    print(f"{quarter} of {key.review} {state}", *write_index(home), sep="\n")
