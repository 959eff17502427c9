"""What a run is asked to do. It is made once, by whoever starts the run, and the run's build holds it."""

from dataclasses import dataclass
from pathlib import Path

from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO
from losscost._base.system import folded
from losscost._intake.files.opening import TypedRows


@dataclass(frozen=True)
class Request:
    """Without a quarter, the review's own is taken. `force` replaces a locked quarter.

    With `strict`, a warning that is not accepted is a failure. With `must_be_due`, so is a stored review of records
    that cannot be run for the quarter that is due.
    """

    folder: Path
    quarter: str | None = None
    what_if: Path | TypedRows | None = None
    force: bool = False
    scenario_name: str | None = None
    strict: bool = False
    must_be_due: bool = False

    @property
    def scenario(self) -> str:
        """The name given, or else the what-if's."""
        if self.what_if is None:
            return self.scenario_name or BASE_SCENARIO
        name = self.scenario_name or (self.what_if.stem if isinstance(self.what_if, Path) else self.what_if.name)
        if not folded(name):
            raise ReviewError(f"{self.what_if} has no name that a scenario could take. Give the file another name.")
        if folded(name.strip()) != BASE_SCENARIO:
            return name
        if self.scenario_name:
            raise ReviewError(f"A what-if cannot replace the scenario {BASE_SCENARIO}. Give its scenario another name.")
        raise ReviewError(f"{self.what_if} would replace the scenario {BASE_SCENARIO}. Give the file another name.")
