"""`losscost.minimum_bias`: from a DataFrame to a checked fit."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..arrays import Floats, floats
from .aliasing import aliased_levels
from .columns import column, listed, read_amounts, read_levels
from .design import Design
from .iterate import Solution, fit_products, fit_sums
from .methods import ADDITIVE, METHODS, Method
from .result import MinimumBiasFit, RatingPlan


@dataclass(frozen=True)
class _Factor:
    """`weights` and `has_claims` run over all the levels, those with no rows too."""

    name: str
    levels: "pd.Index[Any]"
    weights: Floats
    has_claims: NDArray[np.bool_]

    @property
    def is_present(self) -> NDArray[np.bool_]:
        return self.weights > 0


def minimum_bias(
    cells: pd.DataFrame,
    factors: Sequence[str],
    ratio: str,
    weight: str,
    *,
    method: str = "balance",
    base_levels: Mapping[str, Any] | None = None,
) -> MinimumBiasFit:
    """Fit a base and one relativity for each level, by minimum bias (Bailey 1963; Mildenhall 1999).

    Args:
        cells: The experience. Rows may repeat a cell, and rows of zero weight take no part.
        factors: The columns to rate by. Their values are levels, never quantities.
        ratio: The column to fit, such as frequency, severity or loss cost.
        weight: The column that weights it, such as exposure or claims.
        method: `balance`, `least_squares`, `chi_square`, `gamma`, `inverse_gaussian`, `tweedie_1.5` or
            `additive_balance`.
        base_levels: The base level of any of the factors. The default is the heaviest level that has claims.

    Raises:
        ValueError: If the input cannot be used, or has no single answer. The message names the cause.

    Warns:
        UserWarning: If a level has no claims. A multiplicative method gives it a relativity of 0.
    """
    names = [factors] if isinstance(factors, str) else list(factors)
    _check_arguments(names, method, base_levels or {})
    rule = METHODS[method]
    weights, ratios, in_use = read_amounts(column(cells, weight), column(cells, ratio), method)
    levels, design = read_levels(cells, names, in_use)

    losses = weights * ratios
    design.remember(losses)
    design.remember(weights)
    level_losses = design.level_sums(losses)
    claims = design.level_sums(np.abs(losses)) if rule.takes_negative else level_losses
    swept = [
        _Factor(name, each, level_weights, level_claims > 0)
        for (name, each), level_weights, level_claims in zip(
            levels.items(), design.level_sums(weights), claims, strict=True
        )
    ]
    bases = [_base_position(factor, base_levels or {}, rule) for factor in swept]
    solution = _solve(design, losses if rule.degree == 1 else rule.actual(ratios, weights), weights, rule, swept)

    combine, rebase = (np.add, np.subtract) if rule is ADDITIVE else (np.multiply, np.divide)
    at_base = [values[position] for values, position in zip(solution.values, bases, strict=True)]
    fitted = design.by_row(solution.values, combine)
    level_fitted = design.level_sums(weights * fitted)
    by_level = {
        factor.name: _level_table(factor, rebase(values, base_value), actual, expected)
        for factor, values, base_value, actual, expected in zip(
            swept, solution.values, at_base, level_losses, level_fitted, strict=True
        )
    }
    plan = RatingPlan(
        float(combine.reduce(at_base)),
        {name: table.set_index("level")["relativity"] for name, table in by_level.items()},
        combine,
    )
    if in_use is not None:
        fitted, of_rows_in_use = np.empty(len(cells)), fitted
        fitted[in_use], fitted[~in_use] = of_rows_in_use, plan.price(cells.loc[~in_use, names], strict=False)

    table = pd.concat([by_level[name] for name in names], ignore_index=True)
    without_claims = tuple(table.loc[~table["has_claims"], ["factor", "level"]].itertuples(index=False, name=None))
    if without_claims:
        outcome = "" if rule is ADDITIVE else ", so their relativity is 0"
        warnings.warn(f"These levels have no claims{outcome}: {listed(without_claims)}.", stacklevel=2)
    return MinimumBiasFit(
        base=plan.base,
        relativities=table[["factor", "level", "relativity", "weight"]],
        fitted=pd.Series(fitted, index=cells.index, name="fitted", copy=False),
        bias=table[["factor", "level", "actual", "fitted", "bias"]],
        levels_without_claims=without_claims,
        iterations=solution.iterations,
        _plan=plan,
    )


def _check_arguments(names: Sequence[str], method: str, base_levels: Mapping[str, Any]) -> None:
    if method not in METHODS:
        raise ValueError(f"There is no method {method!r}. The methods are {listed(METHODS)}.")
    if not names:
        raise ValueError("Name at least one factor.")
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise ValueError(f"The factor {listed(repeated)} is named twice, so it is aliased with itself.")
    if unknown := [name for name in base_levels if name not in names]:
        raise ValueError(f"base_levels names {listed(unknown)}, which is not one of the factors, {listed(names)}.")


def _base_position(factor: _Factor, base_levels: Mapping[str, Any], method: Method) -> int:
    can_be_base = factor.is_present if method is ADDITIVE else factor.has_claims
    if not can_be_base.any():
        raise ValueError("Every ratio is 0. With no claims at all there are no relativities.")
    if factor.name not in base_levels:
        return int(np.where(can_be_base, factor.weights, 0).argmax())
    wanted, present = base_levels[factor.name], np.flatnonzero(factor.is_present)
    known = dict(zip(present.tolist(), factor.levels[present], strict=True))
    found = [at for at, level in known.items() if level == wanted]
    found += [at for at, level in known.items() if str(level) == str(wanted)]
    if not found:
        raise ValueError(
            f"The base level {wanted!r} of {factor.name!r} is unknown: no row with weight has it. "
            f"The levels are {listed(known.values())}."
        )
    if not can_be_base[found[0]]:
        raise ValueError(f"The base level {wanted!r} of {factor.name!r} has no claims. Choose one that has.")
    return int(found[0])


def _solve(rows: Design, actual: Floats, weights: Floats, method: Method, factors: Sequence[_Factor]) -> Solution:
    design, (actual, weights) = rows.summed(actual, weights)
    # A level with no claims gets 0, and then its cells say nothing about any other level.
    is_fitted = [factor.is_present if method is ADDITIVE else factor.has_claims for factor in factors]
    nonzero = [floats(fitted | ~factor.is_present) for fitted, factor in zip(is_fitted, factors, strict=True)]
    if not all(each.all() for each in nonzero):
        kept = design.by_row(nonzero, np.multiply) > 0
        design, actual, weights = design.subset(kept), actual[kept], weights[kept]

    if aliased := aliased_levels(design, is_fitted):
        raise ValueError(
            f"The factors {listed(factors[at].name for at in aliased)} are aliased, or fall into disconnected groups, "
            f"so their relativities cannot be told apart. These levels are cut off from the rest: "
            f"{_named(factors, aliased)}. Leave a factor out, combine levels, or fit each group on its own."
        )
    # A fit that runs away overflows; that is reported below.
    with np.errstate(all="ignore"):
        if method is ADDITIVE:
            solution = fit_sums(design, actual, weights)
        else:
            solution = fit_products(design, actual, weights, method, [floats(each) for each in is_fitted])
    if not solution.converged:
        raise ValueError(_failure(solution, factors, method))
    values = [each * kept for each, kept in zip(solution.values, nonzero, strict=True)]
    return Solution(values, solution.iterations, True, solution.moves)


def _failure(solution: Solution, factors: Sequence[_Factor], method: Method) -> str:
    negative = {at: np.flatnonzero(values <= 0) for at, values in enumerate(solution.values)}
    if method is not ADDITIVE and method.takes_negative and (named := _named(factors, negative)):
        return f"The fit did not converge: it takes these to a relativity of 0 or less: {named}. Combine thin levels."
    moves = [np.nan_to_num(each, nan=np.inf) for each in solution.moves]
    largest = max(each.max() for each in moves)
    moving = {at: np.flatnonzero(each >= largest / 10) for at, each in enumerate(moves)}
    return (
        f"The fit did not converge in {solution.iterations} iterations. Still moving: {_named(factors, moving)}. "
        "This happens when only cells without claims link some levels to the rest, so that their relativities run off "
        "to 0 or infinity. Combine thin levels, or leave a factor out."
    )


def _named(factors: Sequence[_Factor], positions: Mapping[int, NDArray[np.intp]]) -> str:
    return "; ".join(f"{factors[at].name} {listed(factors[at].levels[of])}" for at, of in positions.items() if len(of))


def _level_table(factor: _Factor, relativities: Floats, actual: Floats, fitted: Floats) -> pd.DataFrame:
    present = factor.is_present
    weights = factor.weights[present]
    return pd.DataFrame(
        {
            "factor": factor.name,
            "level": pd.Series(factor.levels[present].tolist(), dtype=object),
            "relativity": relativities[present],
            "weight": weights,
            "actual": actual[present] / weights,
            "fitted": fitted[present] / weights,
            "bias": (fitted - actual)[present] / weights,
            "has_claims": factor.has_claims[present],
        }
    )
