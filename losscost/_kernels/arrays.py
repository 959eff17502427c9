"""What the kernels share: array types, order-free sums, and typed result frames."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from losscost._base.errors import ReviewError

Floats = NDArray[np.float64]


def floats(values: ArrayLike) -> Floats:
    return np.array(values, dtype=np.float64)


def weighted_sum(values: ArrayLike, weights: ArrayLike) -> float:
    """Summed without rounding error, so the order of the terms cannot matter."""
    return math.fsum(floats(values) * floats(weights))


def weighted_mean(values: ArrayLike, weights: ArrayLike) -> float:
    return weighted_sum(values, weights) / math.fsum(floats(weights))


def stacked(parts: Sequence[pd.DataFrame], dtypes: Mapping[str, str]) -> pd.DataFrame:
    """The parts as one frame with exactly these columns, also when there are no parts."""
    columns = list(dtypes)
    frame = pd.concat([part[columns] for part in parts], ignore_index=True) if parts else pd.DataFrame(columns=columns)
    return frame.astype(dict(dtypes))


def refuse(rows: pd.DataFrame, keys: Sequence[str], mistake: str) -> None:
    """Raise a ReviewError that names the first few of these rows, if there are any."""
    if rows.empty:
        return
    names = [
        ", ".join(f"{key} {value}" for key, value in zip(keys, row, strict=True) if value != "")
        for row in rows[list(keys)].head(5).to_numpy()
    ]
    more = f"; and {len(rows) - len(names)} more" if len(rows) > len(names) else ""
    raise ReviewError(f"{mistake} Correct this for: {'; '.join(names)}{more}.")


def require_amounts(rows: pd.DataFrame, keys: Sequence[str], columns: Sequence[str]) -> None:
    """Refuse rows in which one of the columns is missing, infinite or negative."""
    for column in columns:
        is_amount = rows[column].between(0, np.inf, inclusive="left")
        refuse(rows[~is_amount], keys, f"{column} must be a number, 0 or more.")
