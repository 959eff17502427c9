"""Each level's change by minimum bias, after credibility, and within its limits (class plan, step 1)."""

import math
import warnings
from collections.abc import Hashable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from losscost._base.errors import ReviewError
from losscost._kernels.arrays import stacked, weighted_mean
from losscost._kernels.rebalance import rebalance
from losscost._kernels.solver.fit import minimum_bias
from losscost._kernels.solver.methods import METHODS

from ..codes import named

_SHAPE = {
    "level_number": "int64",
    **dict.fromkeys(("fitted_change", "credited_change", "multiplier", "limited_change"), "float64"),
    "iterations": "int64",
}
# Intake lets no variable have a name without a letter or a digit.
_RATIO, _WEIGHT = "/", "#"


def class_changes(cells: pd.DataFrame, levels: pd.DataFrame) -> pd.DataFrame:
    """`cells` and `levels` are as the models int_rate_cells_summed and int_rate_levels_credited have them."""
    positions = cells.groupby("plan_number").indices
    has_weight = cells["weight"].to_numpy() > 0
    changes = []
    for number, plan in levels.sort_values("level_number").groupby("plan_number"):
        rows = np.asarray(positions.get(number, []), dtype=np.intp)
        relativities, iterations = _fit(cells, rows[has_weight[rows]], plan)
        for variable, own in plan.groupby("variable"):
            changes.append(_limited(own, relativities.get(variable)).assign(iterations=iterations))
    return stacked(changes, _SHAPE)


def _fit(
    cells: pd.DataFrame, rows: NDArray[np.intp], plan: pd.DataFrame
) -> tuple[dict[Hashable, "pd.Series[float]"], int]:
    """By variable, the relativity of each level that has weight; and the iterations."""
    free, losses, weights = (
        plan[~plan["is_held"]],
        *(cells[name].to_numpy()[rows] for name in ("counted_losses", "weight")),
    )
    if free.empty or not losses.any():
        return {}, 0
    method, whose = plan["method"].iloc[0], named(plan["coverage"].iloc[0]) or "the plan"
    if not METHODS[method].takes_zero and not losses.all():
        raise ReviewError(
            f"The minimum_bias_method {method} needs losses above 0 in every cell, and {(losses == 0).sum():,} of the "
            f"{len(rows):,} cells of {whose} have none. Choose balance, or combine levels."
        )
    # A variable's levels have consecutive numbers.
    variables = {
        str(variable): pd.Categorical.from_codes(
            cells[f"number_{own['variable_number'].iloc[0]}"].to_numpy()[rows] - own["level_number"].iloc[0],
            pd.Index(own["level"]),
        )
        for variable, own in free.groupby("variable")
    }
    frame = pd.DataFrame({**variables, _RATIO: losses / weights, _WEIGHT: weights}, copy=False)
    try:
        with warnings.catch_warnings():
            # The run has its own warning of a level with no losses.
            warnings.filterwarnings("ignore", "These levels have no claims")
            fit = minimum_bias(frame, list(variables), _RATIO, _WEIGHT, method=method)
    except ValueError as error:
        raise ReviewError(
            f"The relativities of {whose} cannot be fitted. {error} To leave a variable out of the fit and keep its "
            "factors, select hold_factors as 1, with the variable as key."
        ) from None
    by_variable = fit.relativities.groupby("factor")
    return {variable: own.set_index("level")["relativity"] for variable, own in by_variable}, fit.iterations


def _limited(levels: pd.DataFrame, relativities: "pd.Series[float] | None") -> pd.DataFrame:
    weights, fitted = levels["weight"].to_numpy(), np.full(len(levels), np.nan)
    if relativities is not None:
        fitted = relativities.reindex(levels["level"]).to_numpy()
        fitted = fitted / weighted_mean(np.nan_to_num(fitted), weights) - 1
    credited = levels["credibility"].to_numpy() * np.nan_to_num(fitted) + 0.0
    lowest, highest = (1 + levels[name].to_numpy() for name in ("change_minimum", "change_maximum"))
    # Intake lets through only limits that leave room for no change, so the mean of 1 is always within reach.
    limited = rebalance(weights, 1 + credited, lowest, highest, math.fsum(weights))
    return levels[["level_number"]].assign(
        fitted_change=fitted, credited_change=credited, multiplier=limited.multiplier, limited_change=limited.values - 1
    )
