"""The credibility of a level in the package review."""

import numpy as np

from losscost._base.noise import NOISE
from losscost._kernels.arrays import Floats
from losscost._kernels.rounding import rounded


def buhlmann_credibility(volume: Floats, constant: Floats, filing: bool) -> Floats:
    """P / (P + K); 0 without volume."""
    share = np.divide(volume, volume + constant, out=np.zeros(len(volume)), where=volume > 0)
    credibility: Floats = rounded(share, 3, filing)
    return credibility


def square_root_credibility(occurrences: Floats, standard: Floats, filing: bool) -> Floats:
    """The root of occurrences over the full-credibility standard, at most 1. A filing truncates it to 3 decimals."""
    full = np.maximum(standard, occurrences)
    root: Floats = np.sqrt(np.divide(occurrences, full, out=np.zeros(len(occurrences)), where=occurrences > 0))
    return np.floor(root * (1 + NOISE) * 1000) / 1000 if filing else root
