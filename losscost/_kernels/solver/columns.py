"""Reads the solver's columns from a DataFrame, and refuses what it cannot use, by name."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..arrays import Floats
from .design import Codes, Design, packed
from .methods import METHODS

MISSING = -1
# Integers that span no more than this serve as their own codes.
_NARROW_RANGE = 256


def listed(values: Iterable[Any], limit: int = 8) -> str:
    names = [repr(value.item() if isinstance(value, np.generic) else value) for value in values]
    return ", ".join(names[:limit]) + (f" and {len(names) - limit:,} more" if len(names) > limit else "")


def column(frame: pd.DataFrame, name: str) -> "pd.Series[Any]":
    if not isinstance(frame, pd.DataFrame):
        raise ValueError(f"The rows must be a pandas DataFrame, not {type(frame).__name__}.")
    count = list(frame.columns).count(name)
    if count != 1:
        how_many = "more than one" if count else "no"
        raise ValueError(f"There is {how_many} column {name!r}. The columns are {listed(frame.columns, 30)}.")
    return frame[name]


def refuse_rows(values: "pd.Series[Any]", is_wrong: NDArray[np.bool_], mistake: str) -> None:
    if is_wrong.any():
        first, count = int(is_wrong.argmax()), int(is_wrong.sum())
        others = f" (and {count - 1:,} more like it)" if count > 1 else ""
        row, value = listed([values.index[first]]), listed([values.iloc[first]])
        raise ValueError(f"Row {row} has {value} in {values.name!r}{others}. {mistake}")


def numbers(values: "pd.Series[Any]") -> Floats:
    if values.dtype.kind not in "fiub":
        parsed = pd.to_numeric(values.astype("str"), errors="coerce")
        refuse_rows(values, (parsed.isna() & values.notna()).to_numpy(), "It must be a number.")
        values = parsed
    return values.to_numpy(dtype=np.float64, na_value=np.nan)


def encode(values: "pd.Series[Any]") -> tuple[Codes, "pd.Index[Any]"]:
    """Each row's position among the levels, or MISSING; and the levels in order, of which some may have no row."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        return pd.Categorical(values, copy=False).codes, values.cat.categories
    if isinstance(values.dtype, np.dtype) and values.dtype.kind == "i" and len(values):
        integers = values.to_numpy()
        low, high = int(integers.min()), int(integers.max())
        if high - low < _NARROW_RANGE:
            # Both are cut to 16 bits, which leaves so small a difference as it was.
            return integers.astype(np.int16) - np.int64(low).astype(np.int16), pd.Index(range(low, high + 1))
    codes, found = values.factorize()
    levels = pd.Index(found)
    order = np.arange(len(levels))
    with suppress(TypeError):  # Levels of mixed types stay in the order in which they come.
        order = levels.argsort()
    positions = np.append(np.argsort(order), MISSING).astype(np.min_scalar_type(-len(levels) - 1))
    return positions.take(codes), levels[order]


def read_amounts(
    weight: "pd.Series[Any]", ratio: "pd.Series[Any]", method: str
) -> tuple[Floats, Floats, NDArray[np.bool_] | None]:
    """The weights and ratios of the rows that have weight; and which rows those are, unless they all do."""
    weights, in_use = numbers(weight), None
    lightest, heaviest = weights.min(initial=np.inf), weights.max(initial=0)
    if not (lightest >= 0 and heaviest < np.inf):
        refuse_rows(weight, ~np.isfinite(weights) | (weights < 0), "A weight must be finite, and not negative.")
    if heaviest == 0:
        raise ValueError(f"No row has a weight above 0 in {weight.name!r}, so there is nothing to fit.")
    if lightest == 0:
        in_use = weights > 0
        weights, ratio = weights[in_use], ratio[in_use]

    ratios, rule = numbers(ratio), METHODS[method]
    lowest = ratios.min()
    if not np.isfinite([lowest, ratios.max()]).all():
        refuse_rows(ratio, ~np.isfinite(ratios), "A row with weight needs a finite ratio.")
    if lowest <= 0 and not rule.takes_zero:
        refuse_rows(ratio, ratios <= 0, f"The method {method} needs a positive ratio: it cannot take zero or less.")
    if lowest < 0 and not rule.takes_negative:
        advice = "Net recoveries against the losses of their cell first."
        refuse_rows(ratio, ratios < 0, f"The method {method} cannot take a negative ratio. {advice}")
    return weights, ratios, in_use


def read_levels(
    cells: pd.DataFrame, names: Sequence[str], in_use: NDArray[np.bool_] | None
) -> tuple[dict[str, "pd.Index[Any]"], Design]:
    """The factors come in an order that packs them into few blocks."""
    codes, levels = {}, {}
    for name in names:
        values = column(cells, name)
        all_codes, levels[name] = encode(values)
        codes[name] = all_codes if in_use is None else all_codes[in_use]
        if codes[name].min() == MISSING:
            is_missing = (all_codes == MISSING) & (True if in_use is None else in_use)
            refuse_rows(values, is_missing, "The level is missing. Fill it in, or give such rows a level of their own.")
    groups = packed([len(levels[name]) for name in names])
    levels = {names[factor]: levels[names[factor]] for group in groups for factor in group}
    return levels, Design([codes[name] for name in levels], [len(each) for each in levels.values()])
