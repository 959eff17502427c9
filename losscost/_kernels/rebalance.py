"""The common multiplier that brings a weighted total to a target while each value stays within its limits."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from losscost._base.noise import NOISE

from .arrays import Floats, floats, weighted_sum


@dataclass(frozen=True)
class Rebalanced:
    """`shortfall` is the target less the total reached: exactly 0 if it is met, negative if the total stays above."""

    multiplier: float
    values: Floats
    shortfall: float


def rebalance(weights: ArrayLike, values: ArrayLike, lower: ArrayLike, upper: ArrayLike, target: float) -> Rebalanced:
    """Find m >= 0 for which the sum of weight x clip(m x value, lower, upper) is the target, or comes nearest to it.

    The total is piecewise linear in m, so the answer is exact. Of several answers, the one nearest to 1 is taken.
    A limit is one number or one per value; infinite or NaN means none.
    """
    weight, value = floats(weights), floats(values)
    low = np.broadcast_to(np.where(np.isnan(lower), -np.inf, floats(lower)), value.shape)
    high = np.broadcast_to(np.where(np.isnan(upper), np.inf, floats(upper)), value.shape)
    amounts = np.concatenate([weight, value])
    if not (np.isfinite(amounts).all() and (amounts >= 0).all() and (low <= high).all() and math.isfinite(target)):
        raise ValueError("rebalance needs a finite target, finite weights and values of 0 or more, and lower <= upper")

    def limited(multiplier: float) -> Floats:
        return np.clip(multiplier * value, low, high)

    def gap(multiplier: float) -> float:
        total = weighted_sum(limited(multiplier), weight)
        return 0.0 if abs(target - total) <= 4 * NOISE * max(abs(target), abs(total)) else target - total

    if gap(1.0) == 0:
        return Rebalanced(1.0, limited(1.0), 0.0)

    # Between these multipliers, a value is free of its limits and moves the total.
    moves = (weight > 0) & (value > 0)
    freed, stopped = np.maximum(low[moves] / value[moves], 0.0), np.maximum(high[moves] / value[moves], 0.0)
    slopes = (weight * value)[moves]

    # Walk from 1 towards the target, to the last corner that falls short of it.
    direction = math.copysign(1.0, gap(1.0))
    corners = np.unique(np.concatenate([freed, stopped]))
    ahead = corners[np.isfinite(corners) & (direction * (corners - 1) > 0)]
    path = [1.0, *ahead[:: int(direction)].tolist()]
    corner = path[bisect_left(path, True, key=lambda multiplier: direction * gap(multiplier) <= 0) - 1]

    is_free = (freed <= corner) & (corner < stopped) if direction > 0 else (freed < corner) & (corner <= stopped)
    if not is_free.any():
        return Rebalanced(corner, limited(corner), gap(corner))
    multiplier = max(corner + gap(corner) / math.fsum(slopes[is_free]), 0.0)
    return Rebalanced(multiplier, limited(multiplier), 0.0)
