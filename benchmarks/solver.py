"""The balance method against glum's Poisson GLM, on the same rows, with equal answers checked."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from glum import GeneralizedLinearRegressor
from numpy.typing import NDArray

import losscost

from .measure import Goal

ROWS = 2_000_000
LEVELS = {"territory": 200, "vehicle": 50, "age": 20, "use": 10, "fleet": 5}
FOLLOW_TERRITORY = ("vehicle", "age", "use")
# The share of rows in which three factors follow the territory, and how many times quicker than glum we must be.
GOALS = {0.0: 5, 0.9: 5, 0.99: 4}

Fit = Callable[[pd.DataFrame], Callable[[], NDArray[np.float64]]]


def book(rows: int, tied: float) -> pd.DataFrame:
    random = np.random.default_rng(0)
    codes = {name: random.integers(0, size, rows) for name, size in LEVELS.items()}
    is_tied = random.random(rows) < tied
    for name in FOLLOW_TERRITORY:
        codes[name] = np.where(is_tied, codes["territory"] % LEVELS[name], codes[name])
    frequency = 0.1 * np.prod([random.lognormal(0, 0.25, LEVELS[name])[codes[name]] for name in LEVELS], axis=0)
    exposure = random.uniform(0.1, 2, rows)
    factors = pd.DataFrame(codes).astype("category")
    return factors.assign(exposure=exposure, frequency=random.poisson(frequency * exposure) / exposure)


def summed(rows: pd.DataFrame) -> pd.DataFrame:
    with_claims = rows.assign(claims=rows["frequency"] * rows["exposure"])
    cells = with_claims.groupby(list(LEVELS), observed=True)[["exposure", "claims"]].sum().reset_index()
    return cells.assign(frequency=cells["claims"] / cells["exposure"])


def ours(rows: pd.DataFrame) -> Callable[[], NDArray[np.float64]]:
    return losscost.minimum_bias(rows, list(LEVELS), "frequency", "exposure").fitted.to_numpy


def glum(rows: pd.DataFrame) -> Callable[[], NDArray[np.float64]]:
    """Only the fit is timed, and not the fitted values, which ours includes."""
    factors = rows[list(LEVELS)].astype("category")
    model = GeneralizedLinearRegressor(family="poisson", alpha=0, drop_first=True, gradient_tol=1e-8)
    model.fit(factors, rows["frequency"], sample_weight=rows["exposure"])
    return partial(model.predict, factors)


def _time(fit: Fit, rows: pd.DataFrame) -> tuple[float, float, NDArray[np.float64]]:
    """The least wall time and processor time of three fits, and the fitted values."""
    walls, processors = [], []
    for _ in range(3):
        wall, processor = time.perf_counter(), time.process_time()
        fitted = fit(rows)
        walls.append(time.perf_counter() - wall)
        processors.append(time.process_time() - processor)
    return min(walls), min(processors), fitted()


def against_glum(name: str, rows: pd.DataFrame, goal: float) -> Goal:
    (our_wall, our_processor, our_values), (wall, processor, values) = _time(ours, rows), _time(glum, rows)
    difference = np.abs(our_values / values - 1).max()
    if not difference < 1e-5:
        raise RuntimeError(f"{name}: a fitted value differs from glum's by {difference:.1e} of itself.")
    detail = (
        f"{our_wall:.2f} s against {wall:.2f} s; processor time {our_processor:.2f} s against {processor:.2f} s; "
        f"equal to {difference:.0e}"
    )
    return Goal(f"Minimum bias against glum, {name}", wall / our_wall, goal, detail, at_least=True)


def goals(scratch: Path) -> Iterator[Goal]:
    for tied, goal in GOALS.items():
        rows, name = book(ROWS, tied), f"{tied:.0%} correlated" if tied else "independent"
        yield against_glum(name, rows, goal)
        yield against_glum(f"{name}, summed cells", summed(rows), 1)
    # Here both must first find the levels, with pandas, which is the same work for each.
    rows = book(ROWS, 0)
    yield against_glum("independent, integer columns", rows.astype(dict.fromkeys(LEVELS, "int64")), 5)
    yield against_glum("independent, text columns", rows.astype(dict.fromkeys(LEVELS, "str")), 1)
