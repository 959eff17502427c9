"""The balance method against glum's Poisson GLM, on the same rows, with equal answers checked."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from operator import itemgetter
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pandas as pd
from glum import GeneralizedLinearRegressor
from numpy.typing import NDArray

import losscost

from .measure import Goal

ROWS = 2_000_000
LEVELS = {"territory": 200, "vehicle": 50, "age": 20, "use": 10, "fleet": 5}
FOLLOW_TERRITORY = ("vehicle", "age", "use")
PLAN_LEVELS = (100, 30, 20, 15, 12, 10, 8, 6, 5, 4, 3, 2)
# The share of rows in which three factors follow the territory, and how many times quicker than glum we must be.
GOALS = {0.0: 5, 0.9: 5, 0.99: 4}

Fit = Callable[[pd.DataFrame], Callable[[], NDArray[np.float64]]]


def book(rows: int, tied: float, following: Sequence[str] = FOLLOW_TERRITORY) -> pd.DataFrame:
    random = np.random.default_rng(0)
    codes = {name: random.integers(0, size, rows) for name, size in LEVELS.items()}
    is_tied = random.random(rows) < tied
    for name in following:
        codes[name] = np.where(is_tied, codes["territory"] % LEVELS[name], codes[name])
    return _with_claims(codes, random)


def rating_plan(rows: int) -> pd.DataFrame:
    """Twelve factors, each cut from a score that is partly shared. Hardly two rows are alike."""
    random = np.random.default_rng(0)
    shared, codes = random.standard_normal(rows), {}
    for size in PLAN_LEVELS:
        cuts = [NormalDist().inv_cdf(level / size) for level in range(1, size)]
        codes[f"of_{size}"] = np.searchsorted(cuts, 0.6 * shared + 0.8 * random.standard_normal(rows))
    return _with_claims(codes, random)


def _with_claims(codes: Mapping[str, NDArray[np.int64]], random: np.random.Generator) -> pd.DataFrame:
    frequency = 0.1 * np.prod([random.lognormal(0, 0.25, each.max() + 1)[each] for each in codes.values()], axis=0)
    exposure = random.uniform(0.1, 2, len(frequency))
    factors = pd.DataFrame(codes).astype("category")
    return factors.assign(exposure=exposure, frequency=random.poisson(frequency * exposure) / exposure)


def summed(rows: pd.DataFrame) -> pd.DataFrame:
    with_claims = rows.assign(claims=rows["frequency"] * rows["exposure"])
    cells = with_claims.groupby(list(LEVELS), observed=True)[["exposure", "claims"]].sum().reset_index()
    return cells.assign(frequency=cells.pop("claims") / cells["exposure"])


def _factors(rows: pd.DataFrame) -> list[str]:
    return [name for name in rows.columns if name not in ("exposure", "frequency")]


def ours(rows: pd.DataFrame) -> Callable[[], NDArray[np.float64]]:
    return losscost.minimum_bias(rows, _factors(rows), "frequency", "exposure").fitted.to_numpy


def glum(rows: pd.DataFrame) -> Callable[[], NDArray[np.float64]]:
    """Only the fit is timed, and not the fitted values, which ours includes."""
    factors = rows[_factors(rows)].astype("category")
    model = GeneralizedLinearRegressor(family="poisson", alpha=0, drop_first=True, gradient_tol=1e-8)
    model.fit(factors, rows["frequency"], sample_weight=rows["exposure"])
    return partial(model.predict, factors)


def _time(fit: Fit, rows: pd.DataFrame) -> tuple[float, float, Callable[[], NDArray[np.float64]]]:
    """Wall time, processor time, and the way to the fitted values."""
    wall, processor = time.perf_counter(), time.process_time()
    fitted = fit(rows)
    return time.perf_counter() - wall, time.process_time() - processor, fitted


def against_glum(name: str, rows: pd.DataFrame, goal: float) -> Goal:
    """The two take turns, so that a slow spell of the machine falls on both. The best of five counts."""
    turns = [(_time(ours, rows), _time(glum, rows)) for _ in range(5)]
    (our_wall, our_processor, our_values), (wall, processor, values) = (
        min(timed, key=itemgetter(0)) for timed in zip(*turns, strict=True)
    )
    difference = np.abs(our_values() / values() - 1).max()
    if not difference < 1e-5:
        raise RuntimeError(f"{name}: a fitted value differs from glum's by {difference:.1e} of itself.")
    detail = (
        f"{our_wall:.2f} s against {wall:.2f} s; processor time {our_processor:.2f} s against {processor:.2f} s; "
        f"equal to {difference:.0e}"
    )
    return Goal(f"Minimum bias against glum, {name}", wall / our_wall, goal, detail, at_least=True)


def goals(scratch: Path) -> Iterator[Goal]:
    # Rows that do not collapse into cells.
    yield against_glum("one pair 90% correlated", book(ROWS, 0.9, ["vehicle"]), 5)
    yield against_glum("twelve correlated factors", rating_plan(ROWS), 5)
    for tied, goal in GOALS.items():
        rows, name = book(ROWS, tied), f"{tied:.0%} correlated" if tied else "independent"
        yield against_glum(name, rows, goal)
        yield against_glum(f"{name}, summed cells", summed(rows), 1)
    # Here both must first find the levels, with pandas, which is the same work for each.
    rows = book(ROWS, 0)
    yield against_glum("independent, integer columns", rows.astype(dict.fromkeys(LEVELS, "int64")), 5)
    yield against_glum("independent, text columns", rows.astype(dict.fromkeys(LEVELS, "str")), 1)
