"""Where the shipped files are, and where everything that a command writes goes."""

from dataclasses import dataclass
from pathlib import Path

_HERE = Path(__file__).resolve().parent
# A wheel holds the dbt project and the samples inside the package; a checkout holds them beside it.
ROOT = _HERE if (_HERE / "dbt_project").is_dir() else _HERE.parent
DBT_PROJECT = ROOT / "dbt_project"
MODELS = ROOT / "models"
SEEDS = ROOT / "seeds"

HOME_VARIABLE = "LOSSCOST_HOME"
DEFAULT_HOME = Path("losscost_home")
BASE_SCENARIO = "base"


@dataclass(frozen=True, order=True)
class RunKey:
    """What a stored result is filed under."""

    review: str
    quarter: str
    scenario: str = BASE_SCENARIO


@dataclass(frozen=True)
class Home:
    """The one folder that commands write to."""

    root: Path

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
    def exhibits(self) -> Path:
        return self.root / "exhibits"

    def exhibits_of(self, key: RunKey) -> Path:
        return self.exhibits / key.review / key.quarter / key.scenario
