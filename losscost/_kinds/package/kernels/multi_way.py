"""Relativities by minimum bias, weighted by credibility and balanced (package method, steps 2 and 3)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from losscost._base.errors import ReviewError
from losscost._kernels.arrays import Floats, floats, refuse, weighted_mean
from losscost._kernels.rounding import rounded
from losscost._kernels.solver.aliasing import aliased_levels
from losscost._kernels.solver.design import ByLevel, Design
from losscost._kernels.solver.methods import BALANCE, LEAST_SQUARES
from losscost._kernels.solver.sweeps import MAX_SWEEPS, TOLERANCE, Sweeper

from .credibility import buhlmann_credibility, square_root_credibility

# Bailey's scale depends on this order and on the start, and credibility weighting depends on the scale.
SWEEP_ORDER = ("territory", "class_group", "type_of_policy")


@dataclass(frozen=True)
class Fit:
    """The sweeps made, the largest move in the last one, and the levels whose relativities depend on the start."""

    iterations: int = 0
    residual: float = 0.0
    aliased_levels: str = ""


def multi_way_relativities(
    cells: pd.DataFrame, levels: pd.DataFrame, method: str, filing: bool
) -> tuple[pd.DataFrame, Fit]:
    """One coverage's levels, which carry their totals, with their relativities added; and the fit behind them."""
    variables = {variable: levels[levels["variable"] == variable] for variable in SWEEP_ORDER}
    variables = {variable: rows for variable, rows in variables.items() if not rows.empty}
    cells = cells[cells["latest_year_loss_costs"] > 0]
    design = Design(
        [pd.Index(rows["level"]).get_indexer(pd.Index(cells[variable])) for variable, rows in variables.items()],
        [len(rows) for rows in variables.values()],
    )
    relativity, weight = floats(cells["relativity"]), floats(cells["latest_year_loss_costs"])
    level_weights = design.level_sums(weight)
    one_way_means = [
        np.divide(losses, volume, out=np.ones(len(volume)), where=volume > 0)
        for losses, volume in zip(design.level_sums(weight * relativity), level_weights, strict=True)
    ]
    rule, weight = (BALANCE, weight) if method == "bailey" else (LEAST_SQUARES, weight**2)
    sweeper = Sweeper(design, rule.actual(relativity, weight), weight, rule, level_weights)
    factors, iterations, residual = sweeper.settle(one_way_means)
    if not residual < TOLERANCE:
        raise ReviewError(
            f"The relativities of {cells['coverage'].iloc[0]} cannot be fitted. Minimum bias did not converge within "
            f"{MAX_SWEEPS:,} sweeps on the variables {', '.join(variables)}. This happens when variables nearly "
            "duplicate each other, or when only cells without losses link their levels. "
            "Combine thin levels, or leave a variable out."
        )
    weighted = [
        _weight_and_balance(rows, fitted, method, filing)
        for rows, fitted in zip(variables.values(), factors, strict=True)
    ]
    return pd.concat(weighted), Fit(iterations, residual, _aliased(design, factors, list(variables.values())))


def _aliased(design: Design, factors: ByLevel, variables: list[pd.DataFrame]) -> str:
    """The cells of a level with no losses link nothing, since they are fitted by 0 whatever their other levels are."""
    linking = design.subset(design.by_row(factors, np.multiply) != 0)
    if not len(linking):
        return ""
    is_present = [count > 0 for count in linking.level_sums(np.ones(len(linking)))]
    return "; ".join(
        f"{variables[at]['variable'].iloc[0]} {', '.join(variables[at]['level'].iloc[positions])}"
        for at, positions in aliased_levels(linking, is_present).items()
    )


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
