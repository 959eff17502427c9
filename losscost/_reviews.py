"""Finds review folders, and says what a run is asked to do."""

import os
from dataclasses import dataclass
from pathlib import Path

from ._errors import ReviewError
from ._intake.settings import SETTINGS_FILE
from ._paths import BASE_SCENARIO, SEEDS


@dataclass(frozen=True)
class Request:
    """Without a quarter, the review's own is taken."""

    folder: Path
    quarter: str | None = None
    what_if: Path | None = None

    @property
    def scenario(self) -> str:
        if self.what_if is None:
            return BASE_SCENARIO
        if self.what_if.stem.strip().lower() == BASE_SCENARIO:
            raise ReviewError(f"{self.what_if} would replace the scenario {BASE_SCENARIO}. Give the file another name.")
        return self.what_if.stem


def review_folder(path: Path) -> Path:
    """An absolute path whose last part is the review's name. A link keeps its own name."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def reviews_under(parent: Path) -> list[Path]:
    found = (path.parent for path in parent.glob(f"*/{SETTINGS_FILE}"))
    return sorted(review_folder(folder) for folder in found if not folder.name.startswith("."))


def default_reviews() -> list[Path]:
    """Every review under ./reviews, or else the samples."""
    return reviews_under(Path("reviews")) or reviews_under(SEEDS)


def named_reviews(paths: list[Path]) -> list[Path]:
    """The folders that the user named. Results are filed under a folder's name, so two cannot share one."""
    folders: dict[str, Path] = {}
    for folder in map(review_folder, paths):
        if folders.setdefault(folder.name, folder) != folder:
            raise ReviewError(
                f"{folders[folder.name]} and {folder} have the same name, so one's results would replace the other's. "
                "Rename one of them."
            )
    return list(folders.values())
