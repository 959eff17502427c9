"""Rounding half away from zero: the NumPy twin of the dbt macro `round_half_away`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from losscost._base.noise import NOISE


def round_half_away(x: ArrayLike, decimals: int = 0) -> Any:
    """Round as a person would on the decimal value, so that 323 x 1.5 gives 485 and 1.005 gives 1.01."""
    scale = 10.0**decimals
    return np.sign(x) * np.floor((np.abs(x) * (1 + NOISE) + NOISE) * scale + 0.5) / scale + 0.0


def rounded(x: Any, decimals: int, filing: bool) -> Any:
    """The methods' rN: rounds when `rounding = "filing"`, and does nothing otherwise."""
    return round_half_away(x, decimals) if filing else x
