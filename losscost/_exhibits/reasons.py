"""The largest reasons for a change, for the executive summary."""

from collections.abc import Mapping, Sequence
from math import log

from losscost._base.wording import number

MOST_REASONS = 3


def moves(fraction: float, verbs: tuple[str, str] = ("raises", "lowers"), whom: str = "") -> str:
    """0.118 is "raises by 11.8%"."""
    return " ".join(filter(None, [verbs[fraction < 0], whom, "by", f"{number(abs(round(100 * fraction, 11)), 1)}%"]))


def share_of_change(fraction: float) -> str:
    size = number(abs(round(100 * fraction, 11)), 1)
    return f"takes {size} points off the indication" if fraction < 0 else f"adds {size} points to the indication"


def filled_out(reasons: Sequence[str], factors: Mapping[tuple[str, str], float | None]) -> list[str]:
    """Where there are too few coverages to rank, the largest adjustments follow: each by its name and what it moves."""
    known = {words: factor for words, factor in factors.items() if factor and factor > 0 and abs(factor - 1) >= 0.0005}
    largest = sorted(known.items(), key=lambda each: -abs(log(each[1])))
    return [*reasons, *(f"{name} {moves(factor - 1, whom=whom)}." for (name, whom), factor in largest)][:MOST_REASONS]


def mean_factor(rows: Sequence[Mapping[str, float | None]], factor: str, weight: str) -> float | None:
    """The mean of a factor over the rows that have it."""
    known = [(row[factor] or 0, row[weight] or 0) for row in rows if row[factor] is not None]
    total = sum(each for _, each in known)
    return sum(x * each for x, each in known) / total if total > 0 else None
