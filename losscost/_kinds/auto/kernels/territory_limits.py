"""Limits on territory changes that keep the statewide change (auto method, step 10)."""

import numpy as np
import pandas as pd

from losscost._base.errors import ReviewError
from losscost._base.noise import NOISE
from losscost._kernels.arrays import floats, refuse, require_amounts, stacked, weighted_mean, weighted_sum
from losscost._kernels.rebalance import rebalance
from losscost._kernels.rounding import rounded

KEYS = ["line", "coverage", "territory"]
LIMITED = dict.fromkeys(KEYS, "str") | {"limited_index": "float64", "capped_index": "float64", "is_capped": "bool"}


def limit_territory_changes(territories: pd.DataFrame, filing: bool) -> pd.DataFrame:
    """Each territory's index to the state, once its change is held within the limits and the others make up for it."""
    territories = territories.sort_values(KEYS, ignore_index=True)
    require_amounts(territories, KEYS, ["index_to_state"])
    return stacked([_limit_pair(pair, filing) for _, pair in territories.groupby(["line", "coverage"])], LIMITED)


def _limit_pair(pair: pd.DataFrame, filing: bool) -> pd.DataFrame:
    filed_change, minimum, maximum = floats(pair[["filed_change", "change_minimum", "change_maximum"]])[0]
    index = floats(pair["index_to_state"])
    if filed_change == 0 or (np.isnan(minimum) and np.isnan(maximum)):
        return pair.assign(limited_index=index, capped_index=index, is_capped=False)

    require_amounts(pair, KEYS, ["weight"])
    if minimum > maximum:
        refuse(pair.head(1), KEYS[:2], "territory_change_minimum is above territory_change_maximum.")
    if not filed_change > -1:
        refuse(pair.head(1), KEYS[:2], "filed_change must be above -1 (a change of -100%).")

    weight, factor = floats(pair["weight"]), index * (1 + filed_change)
    limited = rebalance(weight, factor, 1 + minimum, 1 + maximum, weighted_sum(factor, weight))
    if limited.shortfall != 0:
        raise ReviewError(
            f"The territory changes of {pair['line'].iloc[0]} {pair['coverage'].iloc[0]} cannot stay within their "
            f"limits (minimum {_percent(minimum)}, maximum {_percent(maximum)}) and still give the filed change of "
            f"{_percent(filed_change)} ({weighted_mean(factor, weight) - 1:+.3%} over the territories). Widen "
            "territory_change_minimum or territory_change_maximum, or select a filed_change between them."
        )

    limited_index = limited.values / (1 + filed_change)
    noise = NOISE * (1 + limited.values)
    is_capped = (limited.values <= 1 + minimum + noise) | (limited.values >= 1 + maximum - noise)
    return pair.assign(limited_index=limited_index, capped_index=rounded(limited_index, 3, filing), is_capped=is_capped)


def _percent(change: float) -> str:
    return "none" if np.isnan(change) else f"{change:+.1%}"
