"""Rounding half away from zero: the NumPy twin of the dbt macro `round_half_away`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

# Float noise, as a share of a figure's size. A change such as 1.0115 - 1 carries the noise of the 1 that it lost,
# so the allowance is taken on the size plus 1.
NOISE = 2.0**-48


def round_half_away(x: ArrayLike, decimals: int = 0) -> Any:
    """Round as a person would on the decimal value, so that 323 x 1.5 gives 485 and 1.005 gives 1.01."""
    scale = 10.0**decimals
    return np.sign(x) * np.floor((np.abs(x) * (1 + NOISE) + NOISE) * scale + 0.5) / scale + 0.0


def rounded(x: Any, decimals: int, filing: bool) -> Any:
    """The methods' rN: rounds when `rounding = "filing"`, and does nothing otherwise."""
    return round_half_away(x, decimals) if filing else x
