"""Minimum bias by plain sweeps (Bailey 1963): one factor at a time, each solved exactly with the others held."""

import numpy as np

from ..arrays import Floats
from .design import Block, ByLevel, Design
from .methods import Method

TOLERANCE = 1e-10
MAX_SWEEPS = 50_000


class _Side:
    """One side of a method's condition: amounts, each times a power of its fitted value."""

    def __init__(self, design: Design, amounts: Floats, power: float) -> None:
        self._design, self._amounts, self._power = design, amounts, power
        self._tables: dict[range, Floats] = {}

    def enter(self, block: Block, factors: ByLevel) -> None:
        """Sum the rows into the block's table, with the other blocks' factors as they are now."""
        if self._power != 0:
            self._tables[block.factors] = self._design.block_sums(block, self._amounts, self._powers(factors))
        elif block.factors not in self._tables:
            self._tables[block.factors] = self._design.block_sums(block, self._amounts)

    def level_sums(self, block: Block, factors: ByLevel, factor: int) -> Floats:
        """The side for each level of one factor, with that factor taken as 1."""
        others = self._powers(factors)
        others[factor] = np.ones(len(factors[factor]))
        return block.margin(self._tables[block.factors] * block.table(others, np.multiply), factor)

    def _powers(self, factors: ByLevel) -> ByLevel:
        return [values**self._power for values in factors]


class Sweeper:
    """Sweeps the factors in the design's order. `actual` is `method.actual` of each row, and every row has weight."""

    def __init__(self, design: Design, actual: Floats, weight: Floats, method: Method, level_weights: ByLevel) -> None:
        self._blocks, self._root = design.blocks, 1 / method.degree
        self._sides = _Side(design, actual, method.actual_power), _Side(design, weight, method.fitted_power)
        self._without_losses = [np.where(weights > 0, 0.0, 1.0) for weights in level_weights]

    def sweep(self, start: ByLevel) -> ByLevel:
        """The factors after one sweep. A level with no rows gets 1, and one with rows but no losses gets 0."""
        factors = list(start)
        for block in self._blocks:
            for side in self._sides:
                side.enter(block, factors)
            for factor in block.factors:
                actual, fitted = (side.level_sums(block, factors, factor) for side in self._sides)
                ratio = np.divide(actual, fitted, out=self._without_losses[factor].copy(), where=actual != 0)
                factors[factor] = ratio**self._root
        return factors

    def settle(self, start: ByLevel, max_sweeps: int = MAX_SWEEPS) -> tuple[ByLevel, int, float]:
        """Only sweep, until no factor moves by TOLERANCE. The factors' scale is whatever that path leaves.

        Returns them with the sweeps made and the largest move in the last, which tells whether they converged.
        """
        factors, sweeps, move = start, 0, np.inf
        # A fit that runs away overflows, and its move is then not a number.
        with np.errstate(all="ignore"):
            while move >= TOLERANCE and sweeps < max_sweeps:
                previous, factors = factors, self.sweep(factors)
                sweeps, move = sweeps + 1, float(np.abs(np.concatenate(factors) - np.concatenate(previous)).max())
        return factors, sweeps, move
