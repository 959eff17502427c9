"""Minimum bias by plain sweeps (Bailey 1963; Bailey and Simon 1960): one variable at a time, until nothing moves."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from losscost._errors import ReviewError

from .arrays import Floats

Codes = NDArray[np.intp]

# From each cell's ratio, weight and product of its other factors, an update gives two terms.
# A level's new factor is the sum of the first over the sum of the second.
Update = Callable[[Floats, Floats, Floats], tuple[Floats, Floats]]

TOLERANCE = 1e-10
MAX_SWEEPS = 50_000


@dataclass(frozen=True)
class Fit:
    """Raw factors by variable and level code, the sweeps made, and the largest move in the last one."""

    factors: dict[str, Floats]
    iterations: int
    residual: float


def balance(ratio: Floats, weight: Floats, others: Floats) -> tuple[Floats, Floats]:
    """Each level's fitted losses equal its actual losses."""
    return weight * ratio, weight * others


def least_squares(ratio: Floats, weight: Floats, others: Floats) -> tuple[Floats, Floats]:
    """The weighted squared error is least."""
    return weight * ratio * others, weight * others * others


def one_way_means(codes: Codes, ratio: Floats, weight: Floats, level_count: int) -> Floats:
    """Each level's weighted mean ratio, or 1 if it has no weight."""
    has_weight = weight > 0
    losses = np.bincount(codes[has_weight], weight[has_weight] * ratio[has_weight], level_count)
    volume = np.bincount(codes[has_weight], weight[has_weight], level_count)
    means: Floats = np.divide(losses, volume, out=np.ones(level_count), where=volume > 0)
    return means


def sweep(
    codes: Mapping[str, Codes],
    ratio: Floats,
    weight: Floats,
    start: Mapping[str, Floats],
    update: Update,
    *,
    tolerance: float = TOLERANCE,
    max_sweeps: int = MAX_SWEEPS,
) -> Fit:
    """Fit one factor per level, so that their product fits each cell's ratio.

    Variables are updated in the order of `codes`, which gives each cell's position in that variable's `start`.
    Cells without weight take no part. A level with no weight gets 1, and one with weight but no losses gets 0.
    """
    has_weight = weight > 0
    ratio, weight = ratio[has_weight], weight[has_weight]
    codes = {variable: levels[has_weight] for variable, levels in codes.items()}
    factors = {variable: np.array(start[variable], dtype=np.float64) for variable in codes}
    without_losses = {
        variable: np.where(np.bincount(levels, minlength=len(factors[variable])) > 0, 0.0, 1.0)
        for variable, levels in codes.items()
    }
    moves = dict.fromkeys(codes, np.inf)

    # A fit that runs away overflows; that is reported below.
    with np.errstate(all="ignore"):
        for iteration in range(1, max_sweeps + 1):
            for variable, levels in codes.items():
                others = np.ones(len(ratio))
                for other in codes:
                    if other != variable:
                        others *= factors[other][codes[other]]
                level_count = len(factors[variable])
                actual, fitted = (np.bincount(levels, term, level_count) for term in update(ratio, weight, others))
                updated = np.divide(actual, fitted, out=without_losses[variable].copy(), where=actual != 0)
                moves[variable] = float(np.abs(updated - factors[variable]).max(initial=0.0))
                factors[variable] = updated
            if all(move < tolerance for move in moves.values()):
                return Fit(factors, iteration, max(moves.values(), default=0.0))
            if not np.isfinite(sum(moves.values())):
                break

    raise ReviewError(
        f"Minimum bias did not converge within {max_sweeps:,} sweeps on the variables {', '.join(codes)}. "
        "This happens when variables nearly duplicate each other, or when only cells without losses link their levels. "
        "Combine thin levels, or leave a variable out."
    )
