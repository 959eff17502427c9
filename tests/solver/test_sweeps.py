"""The plain sweeps, as the package review uses them."""

import numpy as np
import pytest

from losscost._kernels.solver.design import Design
from losscost._kernels.solver.methods import BALANCE, LEAST_SQUARES
from losscost._kernels.solver.sweeps import TOLERANCE, Sweeper

SIZES = {"age": 4, "use": 3, "zone": 5, "fleet": 2}


def book(seed):
    random = np.random.default_rng(seed)
    codes = {name: random.integers(0, size, 200) for name, size in SIZES.items()}
    return codes, random.gamma(4, 0.25, 200), random.uniform(1, 100, 200)


def settle(codes, ratio, weight, method, sizes=None, **options):
    design = Design(list(codes.values()), sizes or [levels.max() + 1 for levels in codes.values()])
    sweeper = Sweeper(design, weight * ratio, weight, method, design.level_sums(weight))
    return sweeper.settle([np.ones(size) for size in design.sizes], **options)


@pytest.mark.parametrize("sweeps", [1, 3])
@pytest.mark.parametrize(("method", "power"), [(BALANCE, 0), (LEAST_SQUARES, 1)])
def test_crossing_factors_into_blocks_keeps_the_path_of_one_at_a_time(method, power, sweeps):
    codes, ratio, weight = book(0)
    expected = {name: np.ones(size) for name, size in SIZES.items()}
    for name in [*SIZES] * sweeps:
        others = np.prod([expected[other][codes[other]] for other in SIZES if other != name], axis=0)
        terms = weight * others**power
        expected[name] = np.bincount(codes[name], terms * ratio) / np.bincount(codes[name], terms * others)
    factors, _, _ = settle(codes, ratio, weight, method, max_sweeps=sweeps)
    assert np.concatenate(factors) == pytest.approx(np.concatenate(list(expected.values())), rel=1e-12)


def test_the_first_variable_swept_takes_the_scale():
    codes = {"first": np.array([0]), "second": np.array([0])}
    (first, second), sweeps, _ = settle(codes, np.array([3.0]), np.ones(1), BALANCE)
    assert (first[0], second[0], sweeps) == (3, 1, 2)


@pytest.mark.parametrize("method", [BALANCE, LEAST_SQUARES])
def test_no_weight_gives_one_and_no_losses_gives_zero(method):
    codes = {"age": np.array([0, 1]), "use": np.array([0, 1])}
    (age, use), _, _ = settle(codes, np.array([2.0, 0.0]), np.ones(2), method, sizes=[3, 2])
    assert (age.tolist(), use.tolist()) == ([2, 0, 1], [1, 0])


def test_a_fit_that_drifts_for_ever_does_not_settle():
    codes = {"age": np.array([0, 0, 1]), "use": np.array([0, 1, 1])}
    _, sweeps, move = settle(codes, np.array([1.0, 0.0, 1.0]), np.ones(3), BALANCE, max_sweeps=500)
    assert sweeps == 500
    assert move > TOLERANCE


def test_a_missing_ratio_is_never_taken_for_convergence():
    _, _, move = settle({"age": np.array([0, 1])}, np.array([1.0, np.nan]), np.ones(2), BALANCE)
    assert not move < TOLERANCE
