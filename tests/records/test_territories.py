import pytest
from tiny_books import exposure, paid, write_tiny_book

from support import compute, query, select


@pytest.mark.usefixtures("despite_stops")
def test_storms_are_shared_by_each_territorys_long_run_record(home, tmp_path):
    other, hail = {"coverage": "otc"}, {"coverage": "otc", "type_of_loss": "hail"}
    transactions = [
        # A's storm ratios are 0.5 and 0, B's 30 and 0, and C has never had a storm.
        *paid("2018-01-01", 500, count=2, **other),
        *paid("2018-01-01", 250, count=2, **hail),
        *paid("2019-01-01", 500, count=4, **other),
        *paid("2018-01-01", 100, territory="B", **other),
        *paid("2018-01-01", 3000, territory="B", **hail),
        *paid("2019-01-01", 900, territory="B", **other),
        *paid("2018-01-01", 2400, territory="C", **other),
        # E has a claim and no exposure, D exposure and no claim, and collision no claim at all.
        *paid("2019-01-01", 100, territory="E", **other),
    ]
    cover = [
        exposure("2017-07-01", "2019-06-30", territory, coverage, vehicles=10)
        for territory in "ABCD"
        for coverage in ("otc", "collision")
    ]
    folder = write_tiny_book(tmp_path / "book", exposures=cover, claim_transactions=transactions)
    select(folder, "severity_trend", 0, coverage="otc")
    compute(home, folder, quarter="2019Q3")

    # Statewide ratios are 1 and 0: the median and the normal are both 0.5, so B's 30 is capped at 5.
    provision = 0.5 * (3500 + 3000)
    expected_storms = {"A": 0.25 * 3000, "B": 2.5 * 1000}
    a, b = (provision * amount / 3250 for amount in expected_storms.values())
    found = query(
        home,
        "select territory, earned_car_years, underlying_loss_cost, experience_loss_cost, claims "
        "from auto_territory_experience where coverage = 'otc' order by territory",
    )
    underlying = 290 * 1.01**3
    assert found == [
        pytest.approx(("A", 10, underlying, (3000 + a) * 1.1 / 20, 6 + a / 250)),
        pytest.approx(("B", 10, underlying, (1000 + b) * 1.1 / 20, 2 + b / 3000)),
        pytest.approx(("C", 10, underlying, 2400 * 1.1 / 20, 1)),
        pytest.approx(("D", 10, underlying, 0, 0)),
        ("E", 0, None, None, 1),
    ]
    [(warning,)] = query(home, "select message from run_warnings where message like '%claims but no exposure%'")
    assert "territory E" in warning

    collision = "select {} from {} where coverage = 'collision'"
    assert query(home, collision.format("credibility, indicated_change", "auto_statewide_indications")) == [
        pytest.approx((0, 1.04 / 1.01 - 1))
    ]
    assert query(home, collision.format("distinct index_to_state", "auto_territory_relativities")) == [(1,)]
