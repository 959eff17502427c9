"""The method's illustrations of trend points."""

import pytest
from tiny_books import claim, exposure, keyed, paid, write_tiny_book

from support import built, write_rows


@pytest.fixture(scope="module")
def points(tmp_path_factory):
    collision, glass = {"coverage": "collision"}, {"coverage": "otc", "type_of_loss": "glass", "deductible": 250}
    fire = glass | {"type_of_loss": "fire"}
    transactions = [
        *paid("2018-03-01", 1250, deductible=250, **collision),
        *paid("2018-03-01", 400, deductible=1000, **collision),
        *paid("2019-03-01", 644, deductible=500, age_factor=0.8, **collision),
        *paid("2019-03-01", 700, deductible=500, deductible_waived="true", **collision),
        *paid("2018-02-01", 50, count=10, **glass),
        *paid("2018-02-01", 1000, count=3, **fire),
        *paid("2019-02-01", 55, count=15, **glass),
        *paid("2019-02-01", 1100, count=5, **fire),
        *paid("2019-02-01", 9999, **glass | {"type_of_loss": "wind"}),
        # Settled in the year to June 2019, whenever they happened; one at the limit, and one still open.
        *claim("2017-08-01", ("2017-09-01", 4_000, 6_000), ("2018-08-01", 6_000, -6_000, 999)),
        *claim("2018-08-01", ("2019-06-30", 150_000)),
        *claim("2018-08-01", ("2019-01-01", 500, 500)),
    ]
    term = ("2017-07-01", "2019-06-30")
    cover = [
        exposure(*term, vehicles=50),
        exposure(*term, coverage="otc", vehicles=100, deductible=250),
        exposure(*term, coverage="collision", vehicles=30, deductible=500, ocn_factor=1.2),
        exposure(*term, coverage="collision", vehicles=10, deductible=1000, ocn_factor=0.8),
    ]
    folder = write_tiny_book(
        tmp_path_factory.mktemp("trend") / "book", exposures=cover, claim_transactions=transactions
    )
    benchmark = {
        "line": "all",
        "coverage": "bodily_injury",
        "measure": "severity",
        "scope": "multistate",
        "deductible": 0,
    }
    write_rows(
        folder / "trend_points.csv",
        [benchmark | {"period_ending": ending, "value": 1} for ending in ("2019-09-30", "2019-12-31")],
    )
    with built(folder, "auto_trend_series", quarter="2019Q3") as build:
        found = keyed(build, "select scope, coverage, measure, deductible, period_ending, value from auto_trend_series")

    def series(coverage, measure, deductible=0, scope="state"):
        return {key[-1]: value for key, value in found.items() if key[:-1] == (scope, coverage, measure, deductible)}

    return series


def test_claims_are_restated_to_each_target_deductible(points):
    assert points("collision", "severity", 500)["2018-06-30"] == 1000
    assert points("collision", "severity", 1000)["2018-06-30"] == (500 + 400) / 2
    assert "2018-06-30" not in points("collision", "severity", 2000)
    assert points("collision", "frequency", 500)["2018-06-30"] == pytest.approx(100 / 30)
    assert points("collision", "frequency", 1000)["2018-06-30"] == 200 / 40
    assert points("collision", "frequency", 2000)["2018-06-30"] == 0


def test_age_factors_are_divided_out_and_a_waived_deductible_is_not_added_back(points):
    assert points("collision", "severity", 500)["2019-06-30"] == (805 + 200) / 2
    assert points("collision", "severity", 1000)["2019-06-30"] == 144 / 0.8


def test_the_mix_of_types_of_loss_is_held_fixed_without_storms(points):
    glass = (10 / 13 + 10 / 13 + 15 / 20) / 3
    first = glass * 50 + (1 - glass) * 1000
    assert points("otc", "severity", 250) == pytest.approx(
        {"2018-06-30": first, "2018-12-31": first, "2019-06-30": 1.1 * first}
    )
    assert points("otc", "frequency", 250)["2019-06-30"] == 20


def test_liability_severity_is_of_settled_claims_at_their_capped_amount(points):
    assert points("bodily_injury", "severity") == {
        "2018-09-30": 10_000,
        "2018-12-31": 10_000,
        "2019-03-31": 10_000,
        "2019-06-30": 55_000,
    }
    assert points("bodily_injury", "claim_count") == {"2019-06-30": 2}
    assert points("bodily_injury", "frequency")["2019-06-30"] == 4
    assert set(points("property_damage", "frequency").values()) == {0}


def test_ocn_is_weighted_by_car_years(points):
    assert points("collision", "ocn_relativity")["2019-06-30"] == pytest.approx(1.1)


def test_a_benchmark_is_cut_off_at_the_evaluation_date(points):
    assert list(points("bodily_injury", "severity", scope="multistate")) == ["2019-09-30"]
