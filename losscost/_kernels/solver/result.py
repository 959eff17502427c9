"""What `minimum_bias` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Floats
from .columns import MISSING, column, encode, listed, refuse_rows


@dataclass(frozen=True)
class RatingPlan:
    """A base, and for each factor a relativity by level. They are multiplied, or added."""

    base: float
    relativities: Mapping[str, "pd.Series[float]"]
    combine: np.ufunc

    def price(self, rows: pd.DataFrame, *, strict: bool) -> Floats:
        """A row with a missing or unknown level is an error if `strict`, and otherwise has no price."""
        prices = np.full(len(rows), self.base)
        for factor, known in self.relativities.items():
            values = column(rows, factor)
            codes, levels = encode(values)
            found = known.index.get_indexer(levels.astype(object))
            by_row = np.append(known.to_numpy(), np.nan)[np.append(found, MISSING)].take(codes)
            if strict and np.isnan(by_row).any():
                refuse_rows(values, codes == MISSING, "A row needs a level of every factor to be priced.")
                raise ValueError(
                    f"The fit has no relativity for {listed(values[np.isnan(by_row)].unique())} of {factor!r}: no row "
                    f"with weight had that level. It knows {listed(known.index)}."
                )
            prices = self.combine(prices, by_row)
        return prices


@dataclass(frozen=True, eq=False, kw_only=True)
class MinimumBiasFit:
    """A fitted rating plan. Get one from `minimum_bias`.

    Attributes:
        base: The fitted value where every factor is at its base level.
        relativities: `factor`, `level`, `relativity` and `weight`, one row per level. A base level has 1. With
            `additive_balance` a relativity is an amount to add, and a base level has 0.
        fitted: The fitted value of each row, under the rows' own index. NaN where a row of no weight has a level that
            no other row has.
        bias: `factor`, `level`, the weighted means `actual` and `fitted`, and `bias`, which is fitted less actual.
        levels_without_claims: Each (factor, level) whose ratios are all 0.
        iterations: How many rounds the fit took. A round is a sweep of all the factors, a Newton step, or both.
    """

    base: float
    relativities: pd.DataFrame = field(repr=False)
    fitted: "pd.Series[float]" = field(repr=False)
    bias: pd.DataFrame = field(repr=False)
    levels_without_claims: tuple[tuple[str, Any], ...]
    iterations: int
    _plan: RatingPlan = field(repr=False)

    def predict(self, rows: pd.DataFrame) -> "pd.Series[float]":
        """The fitted value of each new row. A level that the fit never saw is a ValueError that names it."""
        return pd.Series(self._plan.price(rows, strict=True), index=rows.index, name="fitted")
