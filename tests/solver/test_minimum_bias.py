"""`losscost.minimum_bias` on seeded books: what must hold of any fit, and what it refuses."""

import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest

from losscost import MinimumBiasFit, minimum_bias

# Each method's condition, as a row's term from its ratio and its fitted value.
CONDITIONS = {
    "balance": lambda r, m: (r, m),
    "least_squares": lambda r, m: (r * m, m * m),
    "chi_square": lambda r, m: (r * r / m, m),
    "gamma": lambda r, m: (r / m, m / m),
    "inverse_gaussian": lambda r, m: (r / m**2, 1 / m),
    "tweedie_1.5": lambda r, m: (r / m**0.5, m**0.5),
    "additive_balance": lambda r, m: (r, m),
}
every_method = pytest.mark.parametrize("method", CONDITIONS)


def book(seed=0, rows=400, tied=0.0, sizes=(12, 4, 3)):
    """In the share `tied` of the rows, the other factors follow the first."""
    random = np.random.default_rng(seed)
    first, is_tied = random.integers(0, sizes[0], rows), random.random(rows) < tied
    codes = [first, *(np.where(is_tied, first % size, random.integers(0, size, rows)) for size in sizes[1:])]
    mean = 100 * np.prod(
        [random.lognormal(0, 0.3, size)[each] for size, each in zip(sizes, codes, strict=True)], axis=0
    )
    cells = pd.DataFrame(dict(zip("abcdefghij", codes, strict=False)))
    return cells.assign(ratio=mean * random.gamma(8, 1 / 8, rows), weight=random.uniform(0.1, 50, rows))


def fit(cells, **options):
    return minimum_bias(
        cells, [name for name in cells if name not in ("ratio", "weight")], "ratio", "weight", **options
    )


def assert_solved(cells, found, method="balance"):
    actual, fitted = CONDITIONS[method](cells["ratio"], found.fitted)
    for factor in found.relativities["factor"].unique():
        left, right = ((cells["weight"] * side).groupby(cells[factor]).sum().to_numpy() for side in (actual, fitted))
        np.testing.assert_allclose(left, right, rtol=1e-8)
    np.testing.assert_allclose(found.predict(cells), found.fitted, rtol=1e-9)


@every_method
@pytest.mark.parametrize(
    "shape",
    [
        {"sizes": (5,)},
        {"sizes": (1, 3)},
        {},
        {"tied": 0.9, "sizes": (12, 4, 3, 2, 2, 2)},
        {"tied": 0.99, "rows": 40_000, "sizes": (200, 50, 20, 5)},
        {"rows": 40_000, "sizes": (200, 50, 20, 5)},
        {"tied": 0.5, "rows": 40_000, "sizes": (30, 20, 15, 12, 8, 6, 5, 4, 3, 2)},
    ],
    ids=str,
)
def test_each_method_meets_its_condition_in_few_iterations(method, shape):
    cells = book(**shape)
    found = fit(cells, method=method)
    assert_solved(cells, found, method)
    assert found.iterations < 25


@every_method
@pytest.mark.parametrize("seed", range(3))
def test_splitting_shuffling_and_rebasing_leave_the_fitted_values_alone(method, seed):
    cells, random = book(seed, tied=0.45 * seed), np.random.default_rng(seed)
    share = random.random(len(cells))
    split = pd.concat([cells.assign(weight=cells["weight"] * part) for part in (share, 1 - share)], ignore_index=True)
    expected = fit(cells, method=method).fitted
    for other in (
        fit(split, method=method),
        fit(cells.sample(frac=1, random_state=seed), method=method),
        fit(cells[cells.columns[::-1]], method=method),
        fit(cells, method=method, base_levels={"a": 7, "c": 1}),
    ):
        np.testing.assert_allclose(other.fitted[cells.index], expected, rtol=1e-8)
        np.testing.assert_allclose(other.predict(cells), expected, rtol=1e-8)


@pytest.mark.parametrize(
    "recode",
    [
        lambda codes: codes.astype("str"),
        lambda codes: codes.astype("str").astype(object),
        lambda codes: codes.astype(pd.CategoricalDtype(range(20, -5, -1))),
        lambda codes: codes.astype("Int64"),
        lambda codes: codes.astype("uint8"),
        lambda codes: (codes * 20 - 120).astype("int8"),
        lambda codes: codes + 2**15 - 2,
        lambda codes: codes * 10**12,
        lambda codes: codes / 2,
        lambda codes: pd.to_datetime(codes, unit="D"),
        lambda codes: codes.astype(object).where(codes > 1, codes.astype("str")),
    ],
)
def test_levels_of_any_type_give_the_same_fit_and_keep_their_values(recode):
    cells = book()
    recoded = cells.assign(a=recode(cells["a"]))
    found = fit(recoded)
    np.testing.assert_allclose(found.predict(recoded), fit(cells).fitted, rtol=1e-8)
    assert set(found.relativities.query("factor == 'a'")["level"]) == set(recoded["a"])


@pytest.mark.parametrize("sizes", [(5_000, 20, 5), (3_000, 2_000, 5)])
def test_thousands_of_levels_need_little_memory(sizes):
    cells = book(rows=100_000, tied=0.6, sizes=sizes)
    tracemalloc.start()
    found = fit(cells)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert_solved(cells, found)
    assert peak < 40e6


def test_a_link_of_almost_no_weight_still_sets_the_relativities():
    cells = pd.DataFrame({"a": [0, 0, 1], "b": [0, 1, 1], "ratio": [1, 5, 2], "weight": [1, 1e-8, 1]})
    assert fit(cells).fitted.tolist() == pytest.approx([1, 5, 2], rel=1e-6)


def test_the_result_describes_each_level():
    cells = book()
    found = pickle.loads(pickle.dumps(fit(cells, method="gamma")))
    assert isinstance(found, MinimumBiasFit)
    weights = cells.groupby("a")["weight"].sum()
    relativities, bias = (table.query("factor == 'a'").set_index("level") for table in (found.relativities, found.bias))
    assert list(found.relativities) == ["factor", "level", "relativity", "weight"]
    assert relativities["weight"].tolist() == pytest.approx(weights.tolist())
    assert relativities["relativity"][weights.idxmax()] == 1
    errors = ((found.fitted - cells["ratio"]) * cells["weight"]).groupby(cells["a"]).sum()
    assert bias["bias"].tolist() == pytest.approx((errors / weights).tolist())


def test_rows_of_no_weight_take_no_part():
    cells = book()
    idle = pd.DataFrame({"a": [0, 99, None], "b": 0, "c": 0, "ratio": [np.nan, -1, np.inf], "weight": 0})
    found, expected = fit(pd.concat([idle, cells])), fit(cells)
    np.testing.assert_allclose(found.relativities["relativity"], expected.relativities["relativity"], rtol=1e-9)
    np.testing.assert_allclose(found.fitted, [*expected.predict(idle[:1]), np.nan, np.nan, *expected.fitted], rtol=1e-9)


@pytest.mark.parametrize("method", ["balance", "least_squares", "chi_square", "tweedie_1.5"])
def test_a_level_with_no_claims_is_flagged_and_spoils_no_other(method):
    cells = book(tied=0.8)
    is_clean = cells["a"] == cells.groupby("a")["weight"].sum().idxmax()
    with pytest.warns(UserWarning, match="no claims"):
        found = fit(cells.assign(ratio=cells["ratio"].mask(is_clean, 0)), method=method)
    assert found.levels_without_claims == (("a", cells["a"][is_clean].iloc[0]),)
    assert (found.fitted[is_clean] == 0).all()
    np.testing.assert_allclose(found.fitted[~is_clean], fit(cells[~is_clean], method=method).fitted, rtol=1e-8)


@pytest.mark.parametrize(
    "shape", [{}, {"rows": 40_000, "sizes": (300, 40, 30)}, {"rows": 40_000, "sizes": (3_000, 4, 3)}]
)
def test_aliased_factors_are_named_and_no_others(shape):
    cells = book(**shape)
    with pytest.raises(ValueError, match="factors 'a', 'region' are aliased"):
        fit(cells.assign(region=cells["a"] // 2))


def test_three_factors_can_be_aliased_though_no_two_are():
    cells = book()
    with pytest.raises(ValueError, match="factors 'cohort', 'b', 'c' are aliased"):
        fit(cells.assign(cohort=cells["b"] - cells["c"]), method="additive_balance")


@pytest.mark.parametrize("rows", [400, 100_000])
def test_a_disconnected_group_is_named_until_one_row_links_it(rows):
    cells = book(rows=rows, sizes=(12, 4, 3) if rows < 1000 else (100, 90, 80))
    island = pd.DataFrame({"a": [500, 501, 500], "b": [700, 700, 0], "c": 0, "ratio": 90.0, "weight": 1.0})
    with pytest.raises(ValueError, match=r"disconnected.*a 500, 501; b 700\."):
        fit(pd.concat([cells, island[:2]]))
    assert fit(pd.concat([cells, island])).fitted.iloc[-3:].tolist() == pytest.approx([90] * 3)


@pytest.mark.parametrize("method", ["balance", "least_squares", "chi_square", "tweedie_1.5"])
def test_a_fit_with_no_finite_answer_does_not_converge(method):
    cells = pd.DataFrame({"a": [0, 0, 1], "b": [0, 1, 1], "ratio": [1, 0, 1], "weight": 1})
    with pytest.raises(ValueError, match="did not converge"):
        fit(cells, method=method)


def test_many_rows_do_not_hide_a_fit_with_no_finite_answer():
    cells = book(rows=60_000, tied=0.3, sizes=(100, 90, 80))
    island = pd.DataFrame({"a": [500, 500], "b": [700, 0], "c": 0, "ratio": [90.0, 0.0], "weight": 1.0})
    with pytest.raises(ValueError, match=r"did not converge.*a 500; b 700\."):
        fit(pd.concat([cells, island]))


@pytest.mark.parametrize("method", ["balance", "least_squares", "tweedie_1.5"])
def test_many_rows_with_thin_absent_and_claim_free_levels_are_solved(method):
    cells = book(rows=60_000, tied=0.6, sizes=(100, 40, 30, 7, 3))
    cells.loc[:59, "a"] = 110 + cells.index[:60] // 2 * 2
    cells["ratio"] *= (np.random.default_rng(1).random(len(cells)) < 0.3) | (cells["a"] > 110)
    cells.loc[cells["b"] == 5, "ratio"] = 0
    with pytest.warns(UserWarning, match="no claims"):
        found = fit(cells, method=method)
    kept = found.fitted > 0
    np.testing.assert_allclose(found.fitted[kept], fit(cells[kept], method=method).fitted, rtol=1e-7)
    assert_solved(cells[kept], fit(cells[kept], method=method), method)


@pytest.mark.parametrize(
    ("column", "value", "method", "message"),
    [
        ("b", None, "balance", "Row 7 has None in 'b'. The level is missing"),
        ("weight", -1, "balance", "Row 7 has -1 in 'weight'"),
        ("weight", np.inf, "balance", "Row 7 has inf in 'weight'"),
        ("weight", np.nan, "balance", "Row 7 has nan in 'weight'"),
        ("weight", "n/a", "balance", "Row 7 has 'n/a' in 'weight'. It must be a number"),
        ("ratio", np.nan, "additive_balance", "Row 7 has nan in 'ratio'"),
        ("ratio", -5, "chi_square", "chi_square cannot take a negative ratio"),
        ("ratio", 0, "gamma", "gamma needs a positive ratio"),
        ("ratio", -1e9, "least_squares", "relativity of 0 or less"),
        ("ratio", 1, "poisson", "no method 'poisson'"),
    ],
)
def test_a_bad_value_is_named(column, value, method, message):
    cells = book().astype({column: object})
    cells.loc[7, column] = value
    with pytest.raises(ValueError, match=message):
        fit(cells, method=method)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda cells: fit(cells, base_levels={"a": 99}), "base level 99 of 'a' is unknown"),
        (lambda cells: fit(cells, base_levels={"z": 0}), "base_levels names 'z'"),
        (lambda cells: fit(cells.assign(ratio=1.0 * (cells["b"] > 0)), base_levels={"b": 0}), "'b' has no claims"),
        (lambda cells: fit(cells.assign(ratio=0)), "Every ratio is 0"),
        (lambda cells: fit(cells[:0]), "No row has a weight"),
        (lambda cells: minimum_bias(cells, ["a", "z"], "ratio", "weight"), "no column 'z'"),
        (lambda cells: minimum_bias(cells, ["a", "a"], "ratio", "weight"), "'a' is named twice"),
        (lambda cells: minimum_bias(cells, [], "ratio", "weight"), "at least one factor"),
        (lambda cells: fit(cells).predict(cells.assign(b=44)), "no relativity for 44 of 'b'"),
        (lambda cells: fit(cells).predict(cells.assign(b=None)), "has None in 'b'"),
    ],
)
def test_a_bad_request_is_named(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt(book())
