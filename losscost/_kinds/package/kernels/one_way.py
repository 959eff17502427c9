"""Relativities of a coverage that is rated by type of policy alone (package method, step 4)."""

import math

import numpy as np
import pandas as pd

from losscost._base.errors import ReviewError
from losscost._kernels.arrays import Floats, floats, weighted_mean
from losscost._kernels.rounding import rounded

from .credibility import buhlmann_credibility


def one_way_relativities(cells: pd.DataFrame, levels: pd.DataFrame, filing: bool) -> pd.DataFrame:
    """One coverage's types of policy, which carry their totals, with their relativities added."""
    cells = cells.set_index("type_of_policy").loc[levels["level"]]
    ratio, is_package = floats(cells["ratio"]), ~cells["is_monoline"].to_numpy(dtype=bool)
    weight, volume = floats(levels["weight"]), floats(levels["experience_period_loss_costs"])
    constant = floats(levels["credibility_standard"])

    def divisor(values: Floats, weights: Floats, decimals: int) -> float:
        mean = float(rounded(weighted_mean(values, weights), decimals, filing))
        if not mean > 0:
            raise ReviewError(
                f"The one-way review of {levels['coverage'].iloc[0]} has too few losses: a mean that it divides by is "
                "0 or less. Check the experience ratios, or give the coverage the method none."
            )
        return mean

    def credibility_weighted(formula: Floats, credibility: Floats) -> Floats:
        return floats(rounded(formula * credibility + 1 - credibility, 3, filing))

    coverage_ratio = divisor(ratio, weight, 3)
    fitted = np.where((weight > 0) | (volume > 0), rounded(ratio / coverage_ratio, 3, filing), 1.0)
    formula = np.where(levels["given_relativity"].isna(), fitted, levels["given_relativity"])
    credibility = buhlmann_credibility(volume, constant, filing)
    weighted = credibility_weighted(formula, credibility)

    # Together the package types are more credible than each alone, so they are scaled to their combined figure.
    scaled, pooled = weighted.copy(), weighted.copy()
    if weight[is_package].any():
        package_ratio = rounded(weighted_mean(ratio[is_package], weight[is_package]), 3, filing)
        package_volume = floats([math.fsum(volume[is_package])])
        combined = credibility_weighted(
            rounded(package_ratio / coverage_ratio, 3, filing),
            buhlmann_credibility(package_volume, constant[is_package][:1], filing),
        )
        separate = divisor(weighted[is_package], weight[is_package], 3)
        scaled[is_package] = rounded(weighted[is_package] * combined / separate, 3, filing)
        pooled[is_package] = combined

    return levels.assign(
        fitted_relativity=fitted,
        formula_relativity=formula,
        credibility=credibility,
        weighted_relativity=weighted,
        balanced_relativity=rounded(scaled / divisor(pooled, weight, 4), 4, filing),
    )
