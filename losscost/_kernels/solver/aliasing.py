"""Finds levels that the rows cannot tell apart: aliased factors, and disconnected groups.

Either way, some relativities can move without moving any fitted value. To find such a move, start from a random one and
take away all of it that the rows can see. What is left, beyond a constant for each factor, is the answer.
"""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from .design import Design
from .linear import normal_equations

_ROUNDS = 8
_UNSEEN = 1e-10
_DISTINCT = 1e-5


def aliased_levels(design: Design, is_present: list[NDArray[np.bool_]]) -> dict[int, NDArray[np.intp]]:
    """For each factor involved, the levels that are cut off from most of its others. Empty if the fit is unique."""
    # What some rows can tell apart, all can. So a sample, with the rows of the levels that it misses, often settles it.
    sample = design.sample()
    if len(sample) < len(design):
        counts = design.subset(sample).level_sums(np.ones(len(sample)))
        missed = [1.0 * (present & (count == 0)) for present, count in zip(is_present, counts, strict=True)]
        if any(levels.any() for levels in missed):
            sample = np.concatenate([sample, np.flatnonzero(design.by_row(missed, np.add))])
        if not _cut_off_levels(design.subset(sample), is_present):
            return {}
    return _cut_off_levels(design, is_present)


def _cut_off_levels(design: Design, is_present: list[NDArray[np.bool_]]) -> dict[int, NDArray[np.intp]]:
    random = np.random.default_rng(0)
    move = [random.standard_normal(size) for size in design.sizes]
    solve = normal_equations(design, np.ones(len(design)))
    for _ in range(_ROUNDS):
        seen = design.by_row(move, np.add)
        if np.abs(seen).max() < _UNSEEN:
            break
        move = [whole - part for whole, part in zip(move, solve(design.level_sums(seen)), strict=True)]

    found = {}
    for factor, present in enumerate(is_present):
        is_apart = present & (np.abs(move[factor] - _commonest(move[factor][present])) > _DISTINCT)
        if is_apart.any():
            found[factor] = np.flatnonzero(is_apart)
    return found


def _commonest(values: Floats) -> float:
    ordered = np.sort(values)
    neighbours = np.searchsorted(ordered, values + _DISTINCT) - np.searchsorted(ordered, values - _DISTINCT)
    return float(values[neighbours.argmax()])
