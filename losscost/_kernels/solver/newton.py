"""Newton's method. A method's conditions are the gradient of a deviance in the factors' logarithms."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .design import ByLevel, Design
from .linear import Solver, normal_equations
from .methods import Method
from .sweeps import TOLERANCE

_LONGEST_STEP = 3.0
# Equations that were set up at one fit hold only this far from it, in logarithms.
_REACH = 1.0
_ERROR = 1e-9
_MOST_CHORD_STEPS = 15
_STEPS_MIXED = 5


@dataclass(frozen=True)
class Deviance:
    design: Design
    actual: Floats
    weight: Floats
    method: Method

    def newton_step(self, factors: ByLevel) -> tuple[ByLevel, float]:
        """New factors, and the most that a full step moves the logarithm of a fitted value.

        The step is halved until the deviance falls.
        """
        low, high = self.method.actual_power, self.method.fitted_power
        observed, expected = self._sides(factors)
        descent = self.design.level_sums(observed - expected)
        try:
            step = self._equations(observed, expected)(descent)
        except np.linalg.LinAlgError:  # Conjugate gradients find it out only as they solve.
            step = self._expected_equations(expected)(descent)

        def growth(power: float, shift: Floats) -> Floats:
            return np.expm1(power * shift) / power if power else shift

        shift = self.design.by_row(step, np.add)
        length = float(np.abs(shift).max())
        share = _LONGEST_STEP / max(length, _LONGEST_STEP)
        while (
            share * length > 1e-4
            and np.sum(expected * growth(high, share * shift) - observed * growth(low, share * shift)) > 0
        ):
            share /= 2
        return [values * np.exp(share * logs) for values, logs in zip(factors, step, strict=True)], length

    def chord_steps(self, start: ByLevel, is_fitted: ByLevel) -> tuple[ByLevel, int, bool]:
        """Steps that keep the first one's equations, so that each is one pass over the rows.

        Anderson's mixing of the last few makes up for the equations' age. Nothing checks that the deviance falls, so
        they stop once they gain little. Gives the best factors, the steps taken, and whether they converged.
        """
        solve, starts = self._equations(*self._sides(start)), np.cumsum(self.design.sizes)[:-1]
        constant = [None if power else self.design.level_sums(amounts) for amounts, power in self._terms]

        def moved(logs: Floats) -> ByLevel:
            return np.split(np.concatenate(start) * np.exp(logs), starts)

        def step_from(factors: ByLevel) -> Floats:
            observed, expected = (
                known or self.design.level_sums(amounts, [values**power for values in factors])
                for known, (amounts, power) in zip(constant, self._terms, strict=True)
            )
            return _centred(solve([a - b for a, b in zip(observed, expected, strict=True)]), is_fitted)

        points, best, shortest = [np.zeros(sum(self.design.sizes))], start, np.inf
        steps: list[Floats] = []
        while len(steps) < _MOST_CHORD_STEPS and np.abs(points[-1]).max() < _REACH:
            steps.append(step_from(moved(points[-1])))
            length = np.abs(steps[-1]).max()
            # What a step leaves is about the next step, which will gain as this one did.
            if length < TOLERANCE or (len(steps) > 2 and length * max(length / shortest, 0.03) < _ERROR):
                return moved(points[-1] + steps[-1]), len(steps), True
            if not length < shortest / 2:
                break
            best, shortest = moved(points[-1]), length
            points.append(_mixed(np.array(points[-_STEPS_MIXED:]), np.array(steps[-_STEPS_MIXED:])))
        return best, len(steps), False

    @property
    def _terms(self) -> tuple[tuple[Floats, float], ...]:
        """Each side of the method's condition: its amounts, and the power of the fitted value that they take."""
        return (self.actual, self.method.actual_power), (self.weight, self.method.fitted_power)

    def _sides(self, factors: ByLevel) -> list[Floats]:
        return [
            amounts * self.design.by_row([values**power for values in factors], np.multiply) if power else amounts
            for amounts, power in self._terms
        ]

    def _equations(self, observed: Floats, expected: Floats) -> Solver:
        low, high = self.method.actual_power, self.method.fitted_power
        try:
            return normal_equations(
                self.design, expected if (low, high) == (0, 1) else high * expected - low * observed
            )
        except np.linalg.LinAlgError:
            return self._expected_equations(expected)

    def _expected_equations(self, expected: Floats) -> Solver:
        """Least squares and inverse Gaussian are not convex far from the answer. Their expected curvature always is."""
        return normal_equations(self.design, self.method.degree * expected)


def _centred(step: ByLevel, is_fitted: ByLevel) -> Floats:
    """Scale can pass between factors without moving a fitted value. Here the first has it all."""
    means = [float(np.average(logs, weights=fitted)) for logs, fitted in zip(step, is_fitted, strict=True)]
    means[0] -= sum(means)
    return np.concatenate([(logs - mean) * fitted for logs, mean, fitted in zip(step, means, is_fitted, strict=True)])


def _mixed(points: Floats, steps: Floats) -> Floats:
    """The next point: from the blend of these points whose step is shortest, that step on."""
    shares = np.linalg.lstsq(np.diff(steps, axis=0).T, steps[-1])[0]
    mixed: Floats = points[-1] + steps[-1] - shares @ np.diff(points + steps, axis=0)
    return mixed
