"""Which folder each stored review came from. Results are filed under a folder's name, and two folders can have one."""

import os
from contextlib import suppress
from pathlib import Path

from losscost._base.database import Connection, literal
from losscost._base.errors import ReviewError
from losscost._base.notes import note
from losscost._base.paths import SEEDS, Home
from losscost._base.system import as_typed

from .catalog import ResultColumn, ResultTable
from .read import has_table, open_if_readable, stored_runs
from .schema import RUN_COLUMNS, ensure_table

_FOLDERS = ResultTable(
    "review_folders",
    "The folder that each review was run from. No other folder of its name may replace it. One row per review.",
    (
        RUN_COLUMNS[0],
        ResultColumn("folder", "VARCHAR", "Its full path."),
        ResultColumn("from_home", "VARCHAR", "Its path from the home, which still holds if both are moved together."),
    ),
    ("review",),
)


class OtherFolder(ReviewError):
    """The name is a stored review's, and the folder is not. That says nothing of the stored review."""


def refuse_other_folder(home: Home, folder: Path) -> None:
    """Refuse before any work is done. Whatever changes the warehouse tests again, and has the last word."""
    with open_if_readable(home) as connection:
        if connection and folder.is_dir():
            require_own_folder(connection, home, folder)


def require_own_folder(connection: Connection, home: Home, folder: Path) -> None:
    """A sample can be run again at any time, so it gives its name up to a folder of the user's."""
    places = _places(connection, home, folder.name)
    if places and not any(_is_sample(place) or _is_same(folder, place) for place in places):
        option = "" if home == Home.at() else f" --home {as_typed(home.root)}"
        raise OtherFolder(
            f"The warehouse holds the review {folder.name} from {places[0]}, and {folder} is another folder. "
            "Results are filed under a folder's name, so if this is another review, rename its folder or give it "
            "another --home. If the review has moved here, say so with:\n"
            f"  losscost moved {as_typed(folder)}{option}"
        )


def stored_folder(connection: Connection, home: Home, review: str) -> Path | None:
    """Give the folder of a stored review, if that is known."""
    place = next(iter(_places(connection, home, review)), None)
    return SEEDS / review if place and _is_sample(place) and not place.is_dir() else place


def record_folder(connection: Connection, home: Home, folder: Path) -> None:
    """Make this the folder of the review of its name, in a warehouse that is being edited."""
    from_home = folder
    with suppress(ValueError):  # On Windows, there is no way from one drive to another.
        from_home = Path(os.path.relpath(folder, home.root))
    places = str(folder), from_home.as_posix()
    if _recorded(connection, folder.name) == places:
        return
    ensure_table(connection, _FOLDERS)
    row = ", ".join(map(literal, (folder.name, *places)))
    connection.execute(
        f"delete from main.{_FOLDERS.name} where review = {literal(folder.name)};"
        f"insert into main.{_FOLDERS.name} (review, folder, from_home) values ({row})"
    )


def _recorded(connection: Connection, review: str) -> tuple[str, ...] | None:
    query = f"select folder, from_home from main.{_FOLDERS.name} where review = {literal(review)}"
    return connection.sql(query).fetchone() if has_table(connection, _FOLDERS.name) else None


def _places(connection: Connection, home: Home, review: str) -> list[Path]:
    """List where a stored review's folder may be, the likeliest first. A name that has no results is free."""
    if not has_table(connection, "runs") or not stored_runs(connection, review):
        return []
    if recorded := _recorded(connection, review):
        folder, beside = Path(recorded[0]), Path(os.path.normpath(home.root / recorded[1]))
        return [beside, folder] if beside.is_dir() else [folder, beside]
    # An earlier release only left notes for the UI. They count for as long as they lead to a folder.
    last_run, watched = note(home, "folder", review).read().get("path"), note(home, "watched").read().get("folder")
    noted = [Path(path) for path in (last_run, watched and Path(watched, review)) if path]
    return [place for place in noted if place.is_dir()][:1]


def _is_sample(folder: Path) -> bool:
    """It may be that of another installation."""
    return folder.parent.name == SEEDS.name and (SEEDS / folder.name).is_dir()


def _is_same(first: Path, second: Path) -> bool:
    """A link, or a drive letter for a share, leads to the same folder by another path."""
    with suppress(OSError):
        return first.samefile(second)
    return first == second
