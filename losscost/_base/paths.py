"""Where the shipped files are, and where everything that a command writes goes."""

# A Python that is too old must get as far as being told so.
from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

CODE = Path(__file__).resolve().parents[1]
# A wheel holds the dbt project and the samples inside that folder; a checkout holds them beside it.
ROOT = CODE if (CODE / "dbt_project").is_dir() else CODE.parent
DBT_PROJECT = ROOT / "dbt_project"
MODELS = ROOT / "models"
SEEDS = ROOT / "seeds"

HOME_VARIABLE = "LOSSCOST_HOME"
DEFAULT_HOME = Path("losscost_home")
# What the name of a what-if starts with, among the input files that a run records.
WHAT_IF_PREFIX = "what-if:"
BASE_SCENARIO = "base"


@dataclass(frozen=True, order=True)
class RunKey:
    """What a stored result is filed under."""

    review: str
    quarter: str
    scenario: str = BASE_SCENARIO


@dataclass(frozen=True)
class Home:
    """The one folder in which commands keep anything."""

    root: Path

    @classmethod
    def at(cls, folder: str | os.PathLike[str] | None = None) -> Home:
        """The folder given, or else the one that the environment names, or else the default."""
        return cls(Path(folder or os.environ.get(HOME_VARIABLE) or DEFAULT_HOME).expanduser().absolute())

    @contextmanager
    def as_current(self) -> Iterator[None]:
        """Dagster loads the definitions with no arguments, here and in the processes that it starts."""
        wanted = {HOME_VARIABLE: str(self.root), "DAGSTER_HOME": str(self.dagster)}
        before = {name: os.environ[name] for name in wanted if name in os.environ}
        os.environ.update(wanted)
        try:
            yield
        finally:
            for name in wanted:
                os.environ.pop(name, None)
            os.environ.update(before)

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def builds(self) -> Path:
        return self.root / "build"

    @property
    def cache(self) -> Path:
        return self.root / "cache"

    @property
    def dagster(self) -> Path:
        return self.root / "dagster"

    @property
    def logs(self) -> Path:
        return self.root / "logs"

    @property
    def notes(self) -> Path:
        return self.root / "notes"

    @property
    def unpublished(self) -> Path:
        return self.root / "unpublished"

    @property
    def warm(self) -> Path:
        return self.root / "warm"

    @property
    def set_aside(self) -> Path:
        return self.root / "set_aside"

    @property
    def exhibits(self) -> Path:
        return self.root / "exhibits"

    def exhibits_of(self, key: RunKey) -> Path:
        return self.exhibits / key.review / key.quarter / key.scenario
