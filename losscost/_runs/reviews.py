"""Finds review folders, and remembers where each run's files are."""

import glob
import os
import re
from dataclasses import asdict
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.notes import note
from losscost._base.paths import BASE_SCENARIO, SEEDS, Home, RunKey
from losscost._intake.files.opening import TypedRows
from losscost._intake.settings import SETTINGS_FILE
from losscost._warehouse.folders import require_own_folder
from losscost._warehouse.read import open_warehouse

from .request import Request

_USUAL = Path("reviews")


def review_folder(path: Path) -> Path:
    """An absolute path whose last part is the review's name. A link keeps its own name."""
    return Path(os.path.abspath(os.path.expanduser(path)))  # noqa: PTH100, PTH111


def named_folder(path: Path) -> Path:
    """A bare name that is no folder here may be that of one under ./reviews."""
    is_listed = len(path.parts) == 1 and not path.exists() and (_USUAL / path / SETTINGS_FILE).is_file()
    return review_folder(_USUAL / path if is_listed else path)


def meant_folder(home: Home, review: Path) -> Path | None:
    """For a command that takes a folder or a name in the warehouse, give the folder, or None for a name alone.

    A folder that only shares its name with the stored review is refused.
    """
    folder = named_folder(review)
    if len(review.parts) == 1 and not (folder / SETTINGS_FILE).is_file():
        return None
    with open_warehouse(home) as warehouse:
        require_own_folder(warehouse, home, folder)
    return folder


def reviews_under(parent: Path) -> list[Path]:
    found = (path.parent for path in parent.glob(f"*/{SETTINGS_FILE}"))
    return sorted(review_folder(folder) for folder in found if not folder.name.startswith("."))


def default_reviews() -> list[Path]:
    """Every review under ./reviews, or else the samples."""
    return reviews_under(_USUAL) or reviews_under(SEEDS)


def named_reviews(paths: list[Path]) -> list[Path]:
    """The folders that the user named. Results are filed under a folder's name, so two cannot share one."""
    folders: dict[str, Path] = {}
    for folder in (match for path in paths for match in _matching(named_folder(path))):
        if folders.setdefault(folder.name, folder) != folder:
            raise ReviewError(
                f"{folders[folder.name]} and {folder} have the same name, so one's results would replace the other's. "
                "Rename one of them."
            )
    return list(folders.values())


def _matching(path: Path) -> list[Path]:
    """Windows' shells leave a wildcard, as in `reviews\\*`, to the program."""
    pattern = re.sub(r"\[([*?])]", r"\1", glob.escape(str(path)))
    found = [] if path.exists() else sorted(map(Path, glob.glob(pattern)))  # noqa: PTH207
    return [each for each in found if each.is_dir()] or [path]


def watch(home: Home, parent: Path) -> None:
    """Name the folder whose reviews the schedule refreshes."""
    note(home, "watched").write(folder=str(review_folder(parent)))


def watched_reviews(home: Home) -> list[Path]:
    parent = note(home, "watched").read().get("folder")
    return reviews_under(Path(parent)) if parent else []


def remember(home: Home, request: Request) -> None:
    """Note where a run's files are, so that the UI can run it again."""
    note(home, "folder", request.folder.name).write(path=str(review_folder(request.folder)))
    what_if = note(home, f"what-if {request.scenario}", request.folder.name)
    if isinstance(request.what_if, TypedRows):
        what_if.write(**asdict(request.what_if))
    elif request.scenario != BASE_SCENARIO:
        what_if.write(path=request.what_if and str(request.what_if.absolute()))


def known_reviews(home: Home) -> dict[str, Path]:
    """The reviews that the UI can run, by name: the watched ones or else the samples, and any that was run before."""
    watched = watched_reviews(home)
    noted = (note(home, "folder", path.name).read().get("path") for path in (home.notes / "reviews").glob("*"))
    remembered = [Path(path) for path in noted if path]
    # Of two with one name, the later wins.
    return {folder.name: folder for folder in [*([] if watched else reviews_under(SEEDS)), *remembered, *watched]}


def recall(home: Home, key: RunKey) -> Request:
    """The request that makes this run."""
    folder = known_reviews(home).get(key.review)
    if folder is None:
        raise ReviewError(f"There is no review named {key.review} under ./reviews, and none has been run here.")
    if key.scenario == BASE_SCENARIO:
        return Request(folder, key.quarter)
    what_if = note(home, f"what-if {key.scenario}", key.review).read()
    if not what_if:
        raise ReviewError(f"{key.review} has no what-if {key.scenario}. Run it first with `losscost run --what-if`.")
    if "rows" in what_if:
        rows = TypedRows(what_if["name"], tuple(what_if["columns"]), tuple(map(tuple, what_if["rows"])))
        return Request(folder, key.quarter, rows, scenario_name=key.scenario)
    return Request(folder, key.quarter, what_if["path"] and Path(what_if["path"]), scenario_name=key.scenario)
