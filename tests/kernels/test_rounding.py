from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest

from losscost._kernels.rounding import round_half_away, rounded
from losscost._kinds.package.kernels.credibility import buhlmann_credibility, square_root_credibility


def exact(value, decimals):
    return float(value.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))


@pytest.mark.parametrize(
    ("value", "decimals", "expected"),
    [(323 * 1.5, 0, 485), (1.045 * 0.10, 3, 0.105), (1.005, 2, 1.01), (-2.5, 0, -3), (1.0049999, 2, 1.0)],
)
def test_halves_round_away_from_zero(value, decimals, expected):
    assert round_half_away(value, decimals) == expected


@pytest.mark.parametrize("decimals", [0, 2, 3, 4])
def test_products_round_as_exact_decimals_do(decimals):
    random = np.random.default_rng(decimals)
    cents, thousandths = random.integers(-40_000, 40_000, 5000) * 25, random.integers(1, 600, 5000) * 5
    products = [Decimal(int(a * b)) / 100_000 for a, b in zip(cents, thousandths, strict=True)]
    result = round_half_away((cents / 100) * (thousandths / 1000), decimals)
    assert result.tolist() == [exact(product, decimals) for product in products]


def test_changes_round_as_exact_decimals_do_despite_cancellation():
    factors = np.arange(5005, 20_000, 10)
    expected = [exact(Decimal(int(factor)) / 10_000 - 1, 3) for factor in factors]
    assert round_half_away(factors / 10_000 - 1, 3).tolist() == expected


def test_only_a_filing_rounds():
    assert (rounded(1.23456, 3, True), rounded(1.23456, 3, False)) == (1.235, 1.23456)


def test_square_root_credibility_is_truncated_without_missing_a_boundary():
    thousandths = np.arange(1, 1001)
    standard = np.full(1000, 3e6)
    on_boundary = 3.0 * thousandths**2
    assert square_root_credibility(on_boundary, standard, True).tolist() == (thousandths / 1000).tolist()
    assert square_root_credibility(on_boundary - 1, standard, True).tolist() == ((thousandths - 1) / 1000).tolist()


@pytest.mark.parametrize("credibility", [buhlmann_credibility, square_root_credibility])
def test_a_standard_of_zero_gives_full_credibility_to_any_experience(credibility):
    assert credibility(np.array([0.0, 5.0]), np.zeros(2), True).tolist() == [0, 1]
