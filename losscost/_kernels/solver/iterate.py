"""Takes a fit to convergence: sweeps while they gain quickly, and then a Newton step before each."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .design import ByLevel, Design
from .linear import normal_equations
from .methods import Method
from .sweeps import TOLERANCE, Sweeper

MAX_ITERATIONS = 200
# Sweeps are slow if one leaves more than this share of the move before it.
_SLOW = 0.2
# A Newton step squares the error, so after one this small there is none left.
_LAST_STEP = 1e-7
_LONGEST_STEP = 3.0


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
    last_move, is_slow = np.inf, False
    for iteration in range(1, MAX_ITERATIONS + 1):
        start, step = factors, np.inf
        if is_slow:
            factors, step = _newton_step(design, actual, weight, method, factors)
        factors = sweeper.sweep(factors)
        moves = [np.abs(new / old - 1) for new, old in zip(factors, start, strict=True)]
        if not all(((values > 0) & (values < np.inf)).all() for values in factors):
            break
        move = max(each.max() for each in moves)
        # A slow sweep moves little however far it has to go, so then only Newton's step shows convergence.
        if (step < _LAST_STEP) if is_slow else (move < TOLERANCE):
            return Solution(factors, iteration, True, moves)
        is_slow = is_slow or (iteration > 2 and move > _SLOW * last_move)
        last_move = move
    return Solution(factors, iteration, False, moves)


def _newton_step(
    design: Design, actual: Floats, weight: Floats, method: Method, factors: ByLevel
) -> tuple[ByLevel, float]:
    """New factors, and the most that a full step moves the logarithm of a fitted value.

    A method's conditions are the gradient of a deviance in the factors' logarithms. A step is halved until it falls.
    """
    low, high = method.actual_power, method.fitted_power
    observed, expected = (
        amounts * design.by_row([values**power for values in factors], np.multiply) if power else amounts
        for amounts, power in ((actual, low), (weight, high))
    )
    descent = design.level_sums(observed - expected)
    try:
        step = normal_equations(design, high * expected - low * observed)(descent)
    except np.linalg.LinAlgError:
        # Least squares and inverse Gaussian are not convex far from the answer. Their expected curvature always is.
        step = normal_equations(design, method.degree * expected)(descent)

    def growth(power: float, shift: Floats) -> Floats:
        return np.expm1(power * shift) / power if power else shift

    shift = design.by_row(step, np.add)
    length = float(np.abs(shift).max())
    share = _LONGEST_STEP / max(length, _LONGEST_STEP)
    while (
        share * length > 1e-4
        and np.sum(expected * growth(high, share * shift) - observed * growth(low, share * shift)) > 0
    ):
        share /= 2
    return [values * np.exp(share * logs) for values, logs in zip(factors, step, strict=True)], length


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
