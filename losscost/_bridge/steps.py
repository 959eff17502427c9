"""The names of the steps, and what a kind provides to be bridged."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

from losscost._base.database import Connection
from losscost._base.paths import RunKey

EXPERIENCE = "experience"
EXPENSE = "LAE"
DEVELOPMENT = "development"
TREND = "trend"
CREDIBILITY = "credibility"
JUDGMENT = "judgment"
CAPS = "caps"
CURRENT_FACTORS = "current factors"
MIX = "mix"
ROUNDING = "rounding"
INDICATION = "indication"

# A line and a coverage.
Subject = tuple[str, str]
OVERALL: Subject = ("all", "all")
Changes = Mapping[Subject, float]

# From the steps taken so far, the unrounded indicated changes, as the kind's models give them.
Mixer = Callable[[Collection[str]], Changes]


@dataclass(frozen=True)
class Published:
    """A run's changes as the warehouse has them, in the order to show them. Adopted is filed, or capped."""

    indicated: Changes
    adopted: Changes

    @classmethod
    def from_rows(cls, rows: Iterable[tuple[str, str, float | None, float | None]]) -> "Published":
        """A coverage with no volume has no mean change, which counts as none."""
        indicated, adopted = {}, {}
        for line, coverage, indicated_change, adopted_change in rows:
            indicated[line, coverage], adopted[line, coverage] = indicated_change or 0.0, adopted_change or 0.0
        return cls(indicated, adopted)


@dataclass(frozen=True)
class Bridging:
    """`adopted` names the change that follows the indicated one, and `adoption_step` the gap between the two."""

    steps: tuple[str, ...]
    adopted: str
    adoption_step: str
    published: Callable[[Connection, RunKey], Published]
    mixer: Callable[[Connection, RunKey, RunKey], Mixer]
    # For `losscost diff`: the name of each line and coverage, and the manual's figures by their names.
    names: Callable[[Connection, RunKey], Mapping[Subject, str]]
    manual: Callable[[Connection, RunKey], Mapping[str, float]]
    # Two runs that have no changes may be bridged another way. Its `note` says how, and nothing is `adopted` in it.
    # With no `steps`, there is no bridge at all.
    variant: Callable[[Connection, RunKey, RunKey], "Bridging | None"] = lambda connection, before, after: None
    note: str = ""
    # Changes that follow from the adopted one, by their names. `diff` shows those that differ.
    consequences: Callable[[Connection, RunKey], Mapping[str, float]] = lambda connection, key: {}

    def between(self, connection: Connection, before: RunKey, after: RunKey) -> "Bridging":
        return self.variant(connection, before, after) or self
