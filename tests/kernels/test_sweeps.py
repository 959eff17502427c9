import numpy as np
import pytest

from losscost._errors import ReviewError
from losscost._kernels.sweeps import balance, least_squares, sweep

SIZES = {"age": 4, "use": 3, "zone": 5, "fleet": 2}


def book(seed):
    random = np.random.default_rng(seed)
    codes = {name: random.integers(0, size, 200) for name, size in SIZES.items()}
    return codes, random.gamma(4, 0.25, 200), random.uniform(1, 100, 200)


def fit_from_ones(codes, ratio, weight, update, **options):
    start = {name: np.ones(levels.max() + 1) for name, levels in codes.items()}
    fit = sweep(codes, ratio, weight, start, update, **options)
    return fit, np.prod([fit.factors[name][levels] for name, levels in codes.items()], axis=0)


@pytest.mark.parametrize("seed", range(5))
def test_balance_reproduces_every_levels_losses(seed):
    codes, ratio, weight = book(seed)
    fit, fitted = fit_from_ones(codes, ratio, weight, balance)
    assert fit.residual < 1e-10
    for levels in codes.values():
        assert np.bincount(levels, weight * fitted) == pytest.approx(np.bincount(levels, weight * ratio), rel=1e-8)


@pytest.mark.parametrize("seed", range(5))
def test_least_squares_leaves_no_gradient(seed):
    codes, ratio, weight = book(seed)
    _, fitted = fit_from_ones(codes, ratio, weight, least_squares)
    for levels in codes.values():
        assert np.bincount(levels, weight * (ratio - fitted) * fitted) == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize("update", [balance, least_squares])
def test_a_multiplicative_book_is_fitted_exactly(update):
    codes, _, weight = book(0)
    ratio = np.prod([1 + 0.1 * levels for levels in codes.values()], axis=0)
    assert fit_from_ones(codes, ratio, weight, update)[1] == pytest.approx(ratio)


def test_the_first_variable_swept_takes_the_scale():
    codes = {"first": np.array([0]), "second": np.array([0])}
    fit, _ = fit_from_ones(codes, np.array([3.0]), np.ones(1), balance)
    assert (fit.factors["first"][0], fit.factors["second"][0], fit.iterations) == (3, 1, 2)


@pytest.mark.parametrize("update", [balance, least_squares])
def test_no_weight_gives_one_and_no_losses_gives_zero(update):
    codes = {"age": np.array([0, 1, 2]), "use": np.array([0, 1, 0])}
    fit, _ = fit_from_ones(codes, np.array([2.0, 0.0, np.nan]), np.array([1.0, 1.0, 0.0]), update)
    assert fit.factors["age"].tolist() == [2, 0, 1]
    assert fit.factors["use"].tolist() == [1, 0]


def test_a_fit_that_drifts_for_ever_names_its_variables():
    codes = {"age": np.array([0, 0, 1]), "use": np.array([0, 1, 1])}
    with pytest.raises(ReviewError, match=r"did not converge within 500 sweeps.*age, use"):
        fit_from_ones(codes, np.array([1.0, 0.0, 1.0]), np.ones(3), balance, max_sweeps=500)


def test_a_missing_ratio_is_never_taken_for_convergence():
    with pytest.raises(ReviewError, match="did not converge"):
        fit_from_ones({"age": np.array([0, 1])}, np.array([1.0, np.nan]), np.ones(2), balance)
