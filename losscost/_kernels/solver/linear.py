"""Weighted least squares on the levels, X'WX x = b, without ever making X, the matrix of rows by levels.

X'WX is singular, since scale can pass from one factor to another. A slight ridge picks one of the solutions.
"""

from collections.abc import Callable

import numpy as np

from ..arrays import Floats
from .design import ByLevel, Design

Solver = Callable[[ByLevel], ByLevel]

_RIDGE = 1e-11
# The limits of a direct solution: the levels of all but the largest factor, and those times its levels.
_DIRECT_LEVELS = 1_000
_DIRECT_ENTRIES = 10_000_000
_GRADIENT_STEPS = 5_000


def normal_equations(design: Design, weight: Floats) -> Solver:
    """With negative weights the matrix may not be positive: then this, or the solver, raises LinAlgError."""
    return (_direct if is_direct(design) else _conjugate_gradients)(design, weight)


def is_direct(design: Design) -> bool:
    """Whether the equations, once set up, are solved with no further pass over the rows."""
    largest = max(design.sizes)
    rest = sum(design.sizes) - largest
    return 0 < rest <= _DIRECT_LEVELS and rest * largest <= _DIRECT_ENTRIES


def _diagonal(level_sums: ByLevel) -> ByLevel:
    if min(sums.min() for sums in level_sums) < 0:
        raise np.linalg.LinAlgError
    return [np.where(sums == 0, 1.0, sums) for sums in level_sums]


def _direct(design: Design, weight: Floats) -> Solver:
    """The largest factor's own block is diagonal, so it is eliminated first, however many levels it has."""
    sizes = design.sizes
    largest = int(np.argmax(sizes))
    rest = [factor for factor in range(len(sizes)) if factor != largest]
    ends = np.cumsum([sizes[factor] for factor in rest])
    place = {factor: slice(end - sizes[factor], end) for factor, end in zip(rest, ends, strict=True)}

    matrix, cross = np.zeros((ends[-1], ends[-1])), np.empty((sizes[largest], ends[-1]))
    for first, second, table in design.two_way_sums(weight):
        if first == largest:
            cross[:, place[second]] = table
        elif second == largest:
            cross[:, place[first]] = table.T
        else:
            matrix[place[first], place[second]], matrix[place[second], place[first]] = table, table.T
    own, own_largest = _diagonal([cross.sum(axis=0), cross[:, place[rest[0]]].sum(axis=1)])
    np.fill_diagonal(matrix, own * (1 + _RIDGE))
    shares = cross / own_largest[:, None]
    scale = own**-0.5
    matrix = (matrix - cross.T @ shares) * np.outer(scale, scale)
    if weight.min() < 0:
        np.linalg.cholesky(matrix)

    def solve(target: ByLevel) -> ByLevel:
        reduced = np.concatenate([target[factor] for factor in rest]) - target[largest] @ shares
        found = scale * np.linalg.solve(matrix, scale * reduced)
        eliminated = target[largest] / own_largest - shares @ found
        return [eliminated if factor == largest else found[place[factor]] for factor in range(len(sizes))]

    return solve


def _conjugate_gradients(design: Design, weight: Floats) -> Solver:
    """For two or more factors with very many levels. Each step is one pass over the rows."""
    own, starts = np.concatenate(_diagonal(design.level_sums(weight))), np.cumsum(design.sizes)[:-1]

    def solve(target: ByLevel) -> ByLevel:
        residual = np.concatenate(target)
        found, direction = np.zeros(len(own)), residual / own
        size = first_size = residual @ direction
        for _ in range(_GRADIENT_STEPS):
            if size <= 1e-12 * first_size:
                break
            by_row = weight * design.by_row(np.split(direction, starts), np.add)
            product = np.concatenate(design.level_sums(by_row)) + _RIDGE * own * direction
            curvature = direction @ product
            if curvature <= 0:
                raise np.linalg.LinAlgError
            found += size / curvature * direction
            residual = residual - size / curvature * product
            previous, size = size, residual @ (residual / own)
            direction = residual / own + size / previous * direction
        return np.split(found, starts)

    return solve
