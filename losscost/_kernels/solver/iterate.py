"""Takes a fit to convergence: sweeps while they gain quickly, and then Newton's steps."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .design import ByLevel, Design
from .linear import is_direct, normal_equations
from .methods import Method
from .newton import Deviance
from .sweeps import TOLERANCE, Sweeper

MAX_ITERATIONS = 200
# Sweeps are slow if one leaves more than this share of the move before it.
_SLOW = 0.2
# A Newton step squares the error, so after one this small there is none left.
_LAST_STEP = 1e-7
# On this many rows, setting up Newton's equations costs enough that they are kept, in a few attempts.
_MANY_ROWS = 2**14
_ATTEMPTS = 3


@dataclass(frozen=True)
class Solution:
    """`moves` has the size of each level's last move, which shows where a fit that failed was heading."""

    values: ByLevel
    iterations: int
    converged: bool
    moves: ByLevel


def fit_products(design: Design, actual: Floats, weight: Floats, method: Method, level_weights: ByLevel) -> Solution:
    """Every level that has rows must have losses. The fit stops at a factor that is not above 0."""
    sweeper = Sweeper(design, actual, weight, method, level_weights)
    factors: ByLevel = [np.ones(size) for size in design.sizes]
    deviance = Deviance(design, actual, weight, method)
    attempts = _ATTEMPTS if len(design) > _MANY_ROWS and is_direct(design) else 0
    iteration, last_move, is_slow = 0, np.inf, False
    while iteration < MAX_ITERATIONS:
        if is_slow and attempts:
            factors, steps, converged = deviance.chord_steps(factors, level_weights)
            iteration, attempts = iteration + steps, attempts - 1
            if converged:
                return Solution(factors, iteration, True, [np.zeros(size) for size in design.sizes])
        iteration, start, step = iteration + 1, factors, np.inf
        if is_slow:
            factors, step = deviance.newton_step(factors)
        factors = sweeper.sweep(factors)
        moves = [np.abs(new / old - 1) for new, old in zip(factors, start, strict=True)]
        if not all(((values > 0) & (values < np.inf)).all() for values in factors):
            break
        move = max(each.max() for each in moves)
        # A slow sweep moves little however far it has to go, so then only Newton's step shows convergence.
        if (step < _LAST_STEP) if is_slow else (move < TOLERANCE):
            return Solution(factors, iteration, True, moves)
        is_slow = is_slow or move > _SLOW * last_move
        # The first sweep's move is mostly scale, and the rest of it mostly what any first sweep gains.
        last_move = move if iteration > 1 else _spread(factors, level_weights) / 4
    return Solution(factors, iteration, False, moves)


def _spread(factors: ByLevel, is_fitted: ByLevel) -> float:
    """How far the furthest level is from the middle of its factor's."""
    return max(float(np.ptp(np.log(values[of > 0]))) / 2 for values, of in zip(factors, is_fitted, strict=True))


def fit_sums(design: Design, actual: Floats, weight: Floats) -> Solution:
    """The additive fit is linear, so Newton's first step solves it and the others only polish."""
    solve = normal_equations(design, weight)
    terms: ByLevel = [np.zeros(size) for size in design.sizes]
    fitted, scale = np.zeros(len(design)), np.abs(actual).sum() / weight.sum()
    for iteration in range(1, MAX_ITERATIONS + 1):
        step = solve(design.level_sums(actual - weight * fitted))
        terms = [values + change for values, change in zip(terms, step, strict=True)]
        previous, fitted = fitted, design.by_row(terms, np.add)
        moves = [np.abs(change) for change in step]
        if np.abs(fitted - previous).max() <= _LAST_STEP * scale:
            return Solution(terms, iteration, True, moves)
    return Solution(terms, MAX_ITERATIONS, False, moves)
