import numpy as np
import pandas as pd
import pytest

from losscost._base.errors import ReviewError
from losscost._kinds.auto.kernels.territory_limits import limit_territory_changes


def territories(index=(0.8, 1.0, 1.2), weight=1.0, filed=0.1, minimum=np.nan, maximum=np.nan):
    return pd.DataFrame({"index_to_state": index}).assign(
        line="trucks",
        coverage="liability",
        territory=[f"{number:03}" for number in range(len(index))],
        weight=weight,
        filed_change=filed,
        change_minimum=minimum,
        change_maximum=maximum,
    )


def test_the_other_territories_make_up_for_a_capped_one():
    result = limit_territory_changes(territories(maximum=0.21), True)
    assert result["capped_index"].tolist() == [0.844, 1.056, 1.1]
    assert result["is_capped"].tolist() == [False, False, True]


@pytest.mark.parametrize("seed", range(10))
def test_limits_and_the_statewide_change_both_hold_in_any_order(seed):
    random = np.random.default_rng(seed)
    index, weight = random.uniform(0.7, 1.3, 12), random.uniform(0, 1e6, 12)
    rows = territories(index / np.average(index, weights=weight), weight, minimum=-0.05, maximum=0.2)
    result = limit_territory_changes(rows, False)
    change = result["limited_index"] * 1.1 - 1
    assert change.between(-0.05 - 1e-12, 0.2 + 1e-12).all()
    assert np.average(change, weights=weight) == pytest.approx(0.1, abs=1e-12)
    assert (result["is_capped"] == (np.isclose(change, -0.05) | np.isclose(change, 0.2))).all()
    assert limit_territory_changes(rows.sample(frac=1, random_state=seed), False).equals(result)


@pytest.mark.parametrize("options", [{}, {"filed": 0.0, "maximum": 0.01}])
def test_without_limits_or_a_change_the_index_is_untouched(options):
    result = limit_territory_changes(territories((0.81234, 1.3), **options), True)
    assert result["capped_index"].tolist() == [0.81234, 1.3]
    assert not result["is_capped"].any()


def test_limits_equal_to_the_filed_change_give_a_flat_change():
    result = limit_territory_changes(territories(minimum=0.1, maximum=0.1), True)
    assert result["capped_index"].tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"maximum": 0.05}, r"trucks liability.*minimum none, maximum \+5.0%.*\+10.0%.*Widen"),
        ({"minimum": 0.15}, r"minimum \+15.0%, maximum none"),
        ({"minimum": 0.2, "maximum": 0.0}, "minimum is above"),
        ({"maximum": 0.2, "filed": -1.0}, "filed_change must be above -1"),
        ({"maximum": 0.2, "weight": np.nan}, "weight must be a number"),
    ],
)
def test_limits_that_cannot_hold_are_refused(options, message):
    with pytest.raises(ReviewError, match=message):
        limit_territory_changes(territories(**options), True)


def test_no_territories_give_an_empty_typed_frame():
    result = limit_territory_changes(territories().iloc[:0], True)
    assert result.empty
    assert result.dtypes.equals(limit_territory_changes(territories(), True).dtypes)
