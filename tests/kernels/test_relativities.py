from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from losscost._base.errors import ReviewError
from losscost._kernels.rounding import round_half_away
from losscost._kinds.package.kernels.relativities import review_relativities

SAMPLE = Path(__file__).parents[2] / "seeds" / "colorado_package_2015"
VARIABLES = ["type_of_policy", "class_group", "territory"]
W, P = "latest_year_loss_costs", "experience_period_loss_costs"
METHODS = ["least_squares", "bailey", "one_way"]


def inputs(cells, method, standard=0.0, current=None, given=None):
    """Step 1 for one coverage. Type of policy 10 is monoline, and IPMFs are held within 0.5 and 1.5."""
    if isinstance(cells, list):
        cells = pd.DataFrame(cells, columns=["type_of_policy", W, P, "ratio", "class_group"][: len(cells[0])])
    defaults = {"class_group": "", "territory": "", "occurrences": cells[P]}
    cells = cells.assign(
        **{column: value for column, value in defaults.items() if column not in cells},
        coverage="fire",
        method=method,
        is_monoline=cells["type_of_policy"] == "10",
        relativity=cells["ratio"] / ((cells["ratio"] * cells[W]).sum() / cells[W].sum()),
    )
    levels = cells.melt("coverage", VARIABLES, value_name="level").drop_duplicates().query("level != ''")
    levels = levels.assign(
        credibility_standard=standard,
        given_relativity=levels["level"].map(given or {}),
        current_ipmf=levels["level"].map(current or {}),
        ipmf_minimum=0.5,
        ipmf_maximum=1.5,
    )
    return cells, levels


def review(*arguments, **options):
    cells, levels = inputs(*arguments, **options)
    cells["relativity"] = round_half_away(cells["relativity"], 3)
    relativities, convergence = review_relativities(cells, levels, True)
    return relativities.set_index("level"), convergence


def colorado(coverage):
    cells = pd.read_csv(SAMPLE / "experience.csv", dtype=dict.fromkeys(VARIABLES, str))
    cells = cells[cells["coverage"] == coverage].fillna(dict.fromkeys(VARIABLES, ""))
    return cells.rename(columns={"experience_ratio": "ratio"})


def test_monoline_with_no_weight_has_a_relativity_of_one():
    result, _ = review([("10", 0, 100, 3.0), ("31", 100, 100, 0.6), ("32", 100, 100, 1.0)], "bailey")
    assert result.loc["10", "fitted_relativity"] == 1
    assert result.loc[["31", "32"], "indicated_change"].tolist() == [-0.25, 0.25]


def test_colorado_products():
    result, _ = review(colorado("products"), "bailey", 20_000)
    types = result[result["variable"] == "type_of_policy"]
    assert types.loc["10", "fitted_relativity"] == pytest.approx(0.835, abs=0.0011)
    columns = ["credibility", "weighted_relativity", "balanced_relativity", "indicated_change"]
    assert types.loc["34", columns].tolist() == [0.444, 1.011, 1.008, 0.085]


def test_colorado_basic_group_2():
    result, _ = review(colorado("basic_group_2"), "one_way", 45e6)
    columns = ["formula_relativity", "credibility", "weighted_relativity", "balanced_relativity", "indicated_change"]
    assert result.loc["35", columns].tolist() == [1.394, 0.362, 1.143, 1.1276, 0.180]
    assert result.loc["10", "balanced_relativity"] == 0.9554


def test_colorado_manufacturers_and_contractors_is_capped_and_run_again():
    cells = colorado("manufacturers_contractors").assign(class_group=lambda rows: "c" + rows["class_group"])
    result, convergence = review(cells, "bailey", 18_000, current={"34": 1.5})
    assert convergence["capped_types_of_policy"].tolist() == ["", "34"]
    assert result.loc["10", "formula_relativity"] == pytest.approx(0.818, abs=0.0011)
    assert result.loc["34", ["capped", "weight", "balanced_relativity", "indicated_change"]].tolist() == [
        True,
        0,
        0.957,
        0,
    ]
    assert result.loc["34", ["fitted_relativity", "formula_relativity", "credibility"]].isna().all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_balance_and_caps_hold_in_any_order(method, seed):
    random = np.random.default_rng(seed)
    others = [[""], [""]] if method == "one_way" else [["a", "b", "c"], ["x", "y"]]
    cells = pd.MultiIndex.from_product([["10", "31", "32", "33", "34"], *others], names=VARIABLES).to_frame(index=False)
    cells[W], cells[P] = random.uniform(100, 1000, (2, len(cells)))
    cells["ratio"] = random.gamma(4, 0.25, len(cells))
    current = {"31": 0.52, "32": 1.48, "33": 1.0, "34": 1.4}
    frames = inputs(cells, method, 500, current)

    result, convergence = review_relativities(*frames, False)
    for _, levels in result.groupby("variable"):
        assert np.average(levels["balanced_relativity"], weights=levels["weight"]) == pytest.approx(1, abs=1e-12)
    packages = result[result["level"].isin(current)]
    assert (packages["level"].map(current) * (1 + packages["indicated_change"])).between(0.5 - 1e-12, 1.5 + 1e-12).all()
    assert convergence["capped_types_of_policy"].iloc[-1] == ",".join(result.loc[result["capped"], "level"])

    shuffled = review_relativities(*(rows.sample(frac=1, random_state=seed) for rows in frames), False)
    assert shuffled[0].equals(result)
    assert shuffled[1].equals(convergence)


@pytest.mark.parametrize("method", METHODS)
def test_one_cap_can_bring_on_another_until_only_monoline_is_left(method):
    cells = [("10", 100, 100, 1.0), ("31", 100, 100, 6.0), ("32", 100, 100, 0.6)]
    result, convergence = review(cells, method, current={"31": 1.0, "32": 1.0})
    assert convergence["capped_types_of_policy"].tolist() == ["", "31", "31,32"]
    assert result["balanced_relativity"].tolist() == [1, 1.5, 0.5]
    assert result["weight"].tolist() == [300, 0, 0]


@pytest.mark.parametrize(("current", "is_capped"), [(1.25, False), (1.251, True), (np.nan, False)])
def test_a_factor_on_its_limit_is_not_capped(current, is_capped):
    result, _ = review([("10", 100, 100, 1.0), ("31", 100, 100, 1.2)], "one_way", current={"31": current})
    assert result.loc["31", "capped"] == is_capped


def test_merged_cells_without_volume_are_weighted_by_the_latest_year():
    cells = [("10", 100, 0, 1.0), ("31", 100, 0, 3.0), ("32", 250, 100, 2.4)]
    result, _ = review(cells, "least_squares", 1e-9, given={"31": 9.0}, current={"31": 1.6})
    assert result.loc["31", "capped"]
    mean = (100 + 300 + 600) / (100 + 100 * 1.5 / 1.6 + 250)
    assert result.loc["32", "fitted_relativity"] == pytest.approx(2.4 / mean, abs=0.001)


@pytest.mark.parametrize("method", METHODS)
def test_a_given_relativity_replaces_the_fitted_one_and_both_are_kept(method):
    result, _ = review([("10", 100, 100, 0.8), ("31", 100, 100, 1.2)], method, given={"31": 1.1})
    assert result.loc["31", ["fitted_relativity", "formula_relativity", "is_given"]].tolist() == [1.2, 1.1, True]
    assert not result.loc["10", "is_given"]


@pytest.mark.parametrize("method", METHODS)
def test_a_level_without_weight_gets_one(method):
    result, _ = review([("10", 100, 100, 0.8), ("31", 0, 0, np.nan)], method, 50)
    assert result.loc["31", ["fitted_relativity", "credibility", "indicated_change"]].tolist() == [1, 0, 0]


@pytest.mark.parametrize("method", ["least_squares", "bailey"])
def test_a_relativity_of_zero_counts_as_one(method):
    result, _ = review([("10", 100, 100, 0.0), ("31", 100, 100, 1.0)], method)
    assert result.loc["10", ["formula_relativity", "weighted_relativity"]].tolist() == [0, 1]


@pytest.mark.parametrize(
    ("cells", "method", "message"),
    [
        ([("32", 100, 100, 1.0), ("31", 100, 100, 1.0)], "bailey", "fire needs one monoline type of policy"),
        ([("10", 100, 100, 0.0), ("31", 100, 100, 1.0)], "one_way", "monoline's is 0"),
        ([("10", 100, 100, 1.0), ("31", 100, 100, 0.0)], "one_way", "too few losses"),
        ([("10", 100, 100, 1.0), ("31", 100, 100, -0.2)], "bailey", "negative.*level 31"),
        ([("10", 100, 100, 1.0), ("31", -1, 100, 1.0)], "bailey", f"{W} must be.*type_of_policy 31"),
        ([("10", 100, 100, 1.0), ("31", 100, 100, np.nan)], "least_squares", "needs an experience ratio"),
        ([("10", 100, 100, 1.0, "a"), ("31", 100, 100, 1.0, "a")], "one_way", "type of policy alone"),
        ([("10", 100, 100, 1.0, "a"), ("31", 100, 100, 1.0, "")], "bailey", "class_group must be filled in"),
        ([("10", 1, 1, 1.0, "a"), ("10", 1, 1, 0.0, "b"), ("31", 1, 1, 1.0, "b")], "bailey", "fire.*did not converge"),
    ],
)
def test_experience_that_gives_no_answer_is_refused(cells, method, message):
    with pytest.raises(ReviewError, match=message):
        review(cells, method)


def test_missing_occurrences_are_not_read_as_no_credibility():
    with pytest.raises(ReviewError, match="occurrences must be a number"):
        review(colorado("products").assign(occurrences=np.nan), "bailey", 20_000)


def test_no_cells_give_empty_typed_frames():
    frames = inputs([("10", 100, 100, 1.0)], "bailey")
    empties = review_relativities(*(rows.iloc[:0] for rows in frames), True)
    for empty, full in zip(empties, review_relativities(*frames, True), strict=True):
        assert empty.empty
        assert empty.dtypes.equals(full.dtypes)


@pytest.mark.parametrize("method", ["least_squares", "bailey"])
def test_levels_that_no_cell_links_to_the_rest_are_named(method):
    cells = [("10", 5, 5, 1.0, "01"), ("10", 5, 5, 1.2, "02"), ("31", 5, 5, 0.9, "01"), ("32", 5, 5, 1.1, "03")]
    assert review(cells, method)[1]["aliased_levels"].tolist() == ["class_group 03; type_of_policy 32"]
    assert review([*cells, ("32", 1, 1, 1.0, "01")], method)[1]["aliased_levels"].tolist() == [""]
