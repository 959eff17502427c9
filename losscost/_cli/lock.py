"""`losscost lock`: protects a filed quarter, or lifts the protection."""

from pathlib import Path

from losscost._base.paths import Home, RunKey
from losscost._runs.index import show_standing
from losscost._runs.locking import lock_quarter, unlock_quarter
from losscost._runs.reviews import meant_folder, review_folder


def run_lock(home: Home, review: Path, quarter: str, undo: bool) -> None:
    """`review` is a folder, or its name in the warehouse."""
    key, folder = RunKey(review_folder(review).name, quarter), meant_folder(home, review)
    changed = unlock_quarter(home, key) if undo else lock_quarter(home, key, folder)
    if undo:
        state = "is no longer locked." if changed else "was not locked."
    else:
        state = f"is {'now' if changed else 'already'} locked. Only `losscost run --force` replaces its base results."
    print(f"{quarter} of {key.review} {state}", *show_standing(home, key.review), sep="\n")
