"""Relativities by minimum bias, weighted by credibility and balanced (package method, steps 2 and 3)."""

import numpy as np
import pandas as pd

from losscost._errors import ReviewError

from .arrays import Floats, floats, refuse, weighted_mean
from .credibility import buhlmann_credibility, square_root_credibility
from .rounding import rounded
from .sweeps import Fit, balance, least_squares, one_way_means, sweep

# Bailey's scale depends on this order and on the start, and credibility weighting depends on the scale.
SWEEP_ORDER = ("territory", "class_group", "type_of_policy")


def multi_way_relativities(
    cells: pd.DataFrame, levels: pd.DataFrame, method: str, filing: bool
) -> tuple[pd.DataFrame, Fit]:
    """One coverage's levels, which carry their totals, with their relativities added; and the fit behind them."""
    variables = {variable: levels[levels["variable"] == variable] for variable in SWEEP_ORDER}
    variables = {variable: rows for variable, rows in variables.items() if not rows.empty}
    codes = {
        variable: pd.Index(rows["level"]).get_indexer(pd.Index(cells[variable])) for variable, rows in variables.items()
    }
    relativity, weight = floats(cells["relativity"]), floats(cells["latest_year_loss_costs"])
    start = {
        variable: one_way_means(codes[variable], relativity, weight, len(rows)) for variable, rows in variables.items()
    }
    try:
        if method == "bailey":
            fit = sweep(codes, relativity, weight, start, balance)
        else:
            fit = sweep(codes, relativity, weight**2, start, least_squares)
    except ReviewError as error:
        raise ReviewError(f"The relativities of {cells['coverage'].iloc[0]} cannot be fitted. {error}") from error
    weighted = [_weight_and_balance(rows, fit.factors[name], method, filing) for name, rows in variables.items()]
    return pd.concat(weighted), fit


def _weight_and_balance(levels: pd.DataFrame, factors: Floats, method: str, filing: bool) -> pd.DataFrame:
    keys = ["coverage", "variable", "level"]
    refuse(levels[factors < 0], keys, "A fitted relativity is negative, because losses are. Combine thin levels.")
    weight, standard = floats(levels["weight"]), floats(levels["credibility_standard"])
    if method == "bailey":
        credibility = square_root_credibility(floats(levels["occurrences"]), standard, filing)
    else:
        credibility = buhlmann_credibility(floats(levels["experience_period_loss_costs"]), standard, filing)
        factors = np.where(weight > 0, factors / weighted_mean(factors, weight), 1.0)

    fitted = rounded(factors, 3, filing)
    formula = np.where(levels["given_relativity"].isna(), fitted, levels["given_relativity"])
    weighted = np.where(formula == 0, 1.0, formula) ** credibility
    return levels.assign(
        fitted_relativity=fitted,
        formula_relativity=formula,
        credibility=credibility,
        weighted_relativity=rounded(weighted, 3, filing),
        balanced_relativity=rounded(weighted / weighted_mean(weighted, weight), 3, filing),
    )
