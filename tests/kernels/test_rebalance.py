import numpy as np
import pytest

from losscost._kernels.rebalance import rebalance


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_bisection_in_any_order(seed):
    random = np.random.default_rng(seed)
    weights = random.uniform(1, 1e6, 8) * (random.random(8) > 0.2)
    values = random.uniform(0.3, 2, 8) * (random.random(8) > 0.1)
    lower = np.where(random.random(8) < 0.1, -np.inf, random.uniform(0.5, 1, 8))
    upper = np.where(random.random(8) < 0.1, np.inf, random.uniform(1, 1.5, 8))
    target = weights.sum() * random.uniform(0.5, 1.5)
    low, high = 0.0, 1e4
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if weights @ np.clip(middle * values, lower, upper) < target else (low, middle)

    result = rebalance(weights, values, lower, upper, target)
    assert result.values[weights > 0] == pytest.approx(np.clip(high * values, lower, upper)[weights > 0])
    assert weights @ result.values + result.shortfall == pytest.approx(target, rel=1e-13)
    backwards = rebalance(weights[::-1], values[::-1], lower[::-1], upper[::-1], target)
    assert backwards.values[::-1].tolist() == result.values.tolist()


@pytest.mark.parametrize(
    ("target", "values", "shortfall"),
    [(1.4, [0.5, 0.9], 0), (1.8, [0.8, 1], 0), (2, [1, 1], 0), (2.5, [1, 1], 0.5), (0.5, [0.5, 0.5], -0.5)],
)
def test_values_stop_at_their_limits_and_the_rest_is_reported(target, values, shortfall):
    result = rebalance([1, 1], [0.5, 0.9], 0.5, 1, target)
    assert result.values == pytest.approx(values)
    assert result.shortfall == shortfall


def test_of_several_multipliers_the_nearest_to_one_is_taken():
    assert rebalance([1, 1], [0.1, 5], 0.5, 1.5, 2).multiplier == 1
    assert rebalance([1, 0], [0.5, 0.1], -np.inf, 1, 9).values == pytest.approx([1, 0.2])


def test_with_nothing_to_move_the_whole_target_is_short():
    assert rebalance([], [], 0, 1, 7).shortfall == 7


@pytest.mark.parametrize("arguments", [([1], [np.nan], 0, 1, 1), ([-1], [1], 0, 1, 1), ([1], [1], 2, 1, 1)])
def test_a_problem_without_meaning_is_refused(arguments):
    with pytest.raises(ValueError, match="rebalance needs"):
        rebalance(*arguments)
