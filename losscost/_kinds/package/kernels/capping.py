"""Capping of package modification factors that keeps revenue (package method, step 7)."""

import math

import numpy as np
import pandas as pd

from losscost._base.noise import NOISE
from losscost._kernels.arrays import Floats, floats, refuse, require_amounts, stacked, weighted_sum
from losscost._kernels.rebalance import rebalance
from losscost._kernels.rounding import rounded

FACTOR_KEYS = ["type_of_policy", "side"]
IMPLICIT_KEYS = ["coverage", "type_of_policy"]
TARGETS = dict.fromkeys(FACTOR_KEYS, "str") | dict.fromkeys(
    ["target_pmf", "unplaced_revenue", "ipmf_shortfall"], "float64"
)
CAPPED_IMPLICIT = dict.fromkeys(IMPLICIT_KEYS, "str") | {"capped_ipmf": "float64"}


def cap_package_factors(
    factors: pd.DataFrame, implicit: pd.DataFrame, filing: bool
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Hold each PMF to its maximum, place the revenue lost elsewhere, and move the IPMFs with their PMF.

    Returns the unrounded target PMFs and the capped IPMFs. `ipmf_shortfall` is an amount, never negative.
    """
    if factors.empty and implicit.empty:
        return stacked([], TARGETS), stacked([], CAPPED_IMPLICIT)
    factors = factors.sort_values(FACTOR_KEYS, ignore_index=True)
    implicit = implicit.sort_values(IMPLICIT_KEYS, ignore_index=True)
    _check(factors, implicit)

    factors["target_pmf"], factors["unplaced_revenue"] = _cap_factors(factors)
    capped_ipmf, factors["ipmf_shortfall"] = _move_implicit_factors(factors, implicit)
    implicit["capped_ipmf"] = rounded(capped_ipmf, 3, filing)
    return stacked([factors], TARGETS), stacked([implicit], CAPPED_IMPLICIT)


def _check(factors: pd.DataFrame, implicit: pd.DataFrame) -> None:
    require_amounts(implicit, IMPLICIT_KEYS, ["base_loss_costs", "indicated_ipmf"])
    require_amounts(factors, FACTOR_KEYS, ["base_loss_costs", "indicated_pmf"])
    refuse(factors[factors["pmf_maximum"] <= 0], FACTOR_KEYS, "pmf_maximum must be above 0.")
    is_crossed = implicit["ipmf_minimum"] > implicit["ipmf_maximum"]
    refuse(implicit[is_crossed], IMPLICIT_KEYS, "ipmf_minimum is above ipmf_maximum.")
    has_factor = pd.MultiIndex.from_frame(implicit[FACTOR_KEYS]).isin(pd.MultiIndex.from_frame(factors[FACTOR_KEYS]))
    refuse(implicit[~has_factor], IMPLICIT_KEYS, "An implicit factor needs a package factor for its side.")


def _cap_factors(factors: pd.DataFrame) -> tuple[Floats, Floats]:
    """Each factor's target, and the part of its excess revenue that found no place."""
    base, indicated = floats(factors["base_loss_costs"]), floats(factors["indicated_pmf"])
    maximum = floats(factors["pmf_maximum"].fillna(np.inf))
    target = np.minimum(indicated, maximum)
    excess = np.where(indicated - target > NOISE * indicated, base * (indicated - target), 0.0)

    def place(amount: float, rows: np.ndarray) -> float:
        """Raise these factors by one multiplier to take the amount, and return what they cannot take."""
        rows = rows & (base > 0)
        revenue = weighted_sum(target[rows], base[rows])
        raised = rebalance(base[rows], target[rows], -np.inf, maximum[rows], revenue + amount)
        target[rows] = raised.values
        return raised.shortfall

    types, sides = factors["type_of_policy"].to_numpy(), factors["side"].to_numpy()
    for row in np.flatnonzero(excess):
        excess[row] = place(excess[row], (types == types[row]) & (sides != sides[row]))

    unplaced = np.zeros(len(factors))
    for side in np.unique(sides[excess > 0]):
        on_side = sides == side
        left_over = math.fsum(excess[on_side])
        unplaced[on_side] = place(left_over, on_side) * excess[on_side] / left_over
    return target, unplaced


def _move_implicit_factors(factors: pd.DataFrame, implicit: pd.DataFrame) -> tuple[Floats, Floats]:
    """Each IPMF after following its PMF, and for each PMF the revenue that its IPMFs could not follow."""
    base, ipmf = floats(implicit["base_loss_costs"]), floats(implicit["indicated_ipmf"])
    minimum, maximum = floats(implicit["ipmf_minimum"]), floats(implicit["ipmf_maximum"])
    is_multistate = implicit["multistate"].to_numpy(dtype=bool)
    moves = floats(factors["target_pmf"] - factors["indicated_pmf"])
    moves[np.abs(moves) <= NOISE] = 0.0

    shortfall = np.zeros(len(factors))
    for row, (type_of_policy, side) in enumerate(factors[FACTOR_KEYS].to_numpy()):
        belongs = ((implicit["type_of_policy"] == type_of_policy) & (implicit["side"] == side)).to_numpy()
        free = belongs & ~is_multistate
        revenue = weighted_sum(ipmf[free], base[free]) + moves[row] * math.fsum(base[belongs])
        moved = rebalance(base[free], ipmf[free], minimum[free], maximum[free], revenue)
        ipmf[free], shortfall[row] = moved.values, abs(moved.shortfall)
    return ipmf, shortfall
