"""The factor on the base rate at which the book changes by exactly the selected amount (class plan, step 2)."""

import math

import numpy as np
import pandas as pd

from losscost._base.errors import ReviewError
from losscost._base.wording import change
from losscost._kernels.rebalance import rebalance

from ..codes import named


def base_rate_multipliers(policies: pd.DataFrame, books: pd.DataFrame) -> pd.DataFrame:
    """`policies` and `books` are as the models int_rate_policies_rerated and int_rate_books_rerated have them."""
    positions = policies.groupby("plan_number").indices
    multipliers, mistakes = {}, []
    for book in books.dropna(subset=["selected_change", "current_premium"]).sort_values("coverage").to_dict("records"):
        # With no policies there are no limits, so the book may stand as one.
        own = policies.iloc[positions[book["plan_number"]]] if book["has_policies"] else pd.DataFrame([book])
        present, new = own["current_premium"].to_numpy(), own["new_premium"].to_numpy()
        lowest, highest, selected = book["change_minimum"], book["change_maximum"], book["selected_change"]
        found = rebalance(present, new / present, 1 + lowest, 1 + highest, (1 + selected) * math.fsum(present))
        multipliers[book["plan_number"]] = found.multiplier
        if found.shortfall:
            mistakes.append(_out_of_reach(book["coverage"], selected, lowest, highest))
    if mistakes:
        raise ReviewError("\n".join(mistakes))
    return pd.DataFrame({"plan_number": list(multipliers), "multiplier": list(multipliers.values())})


def _out_of_reach(coverage: str, selected: float, lowest: float, highest: float) -> str:
    top = "upwards" if np.isnan(highest) else f"to {change(highest)}"
    whose = f" of {named(coverage)}" if named(coverage) else ""
    return (
        f"The selected change{whose} is {100 * selected:+.2f}%, but within the limits on each policy the book can only "
        f"change from {change(-1 if np.isnan(lowest) else lowest)} {top}. Widen policy_change_minimum and "
        "policy_change_maximum, or select a selected_change within them."
    )
