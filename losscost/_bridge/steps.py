"""The names of the steps, and what the two kinds of review have in common."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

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

# From the steps taken so far, the unrounded indicated changes.
Restatement = Callable[[Collection[str]], Changes]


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
