"""Exposures and premiums, earned by the day."""

from collections import Counter
from datetime import date, timedelta

import pytest
from tiny_books import exposure, keyed, paid, premium, write_tiny_book

from support import built

TERMS = {
    "leap_day": [("2016-02-29", "2017-02-28", 1)],
    "the_31st": [("2016-08-31", "2017-02-27", 3)],
    "one_day": [("2017-06-30", "2017-06-30", 1), ("2017-10-01", "2017-10-01", 2)],
    "twelve_months": [("2017-01-01", "2017-12-31", 1.5)],
    "three_years": [("2015-05-31", "2018-05-30", 2)],
    "flat_cancelled": [("2016-03-01", "2017-02-28", 1), ("2016-03-01", "2017-02-28", -1)],
    "cancelled_on_first_day": [("2016-03-01", "2017-02-28", 1), ("2016-03-02", "2017-02-28", -1)],
    "cancelled_on_anniversary": [("2015-07-01", "2018-06-30", 4), ("2016-07-01", "2018-06-30", -4)],
    "before_and_after": [("2012-01-01", "2020-12-31", 1)],
}


def days(start, end):
    first, last = date.fromisoformat(str(start)), date.fromisoformat(str(end))
    return [first + timedelta(days=count) for count in range((last - first).days + 1)]


@pytest.mark.parametrize(
    ("quarter", "lag", "year_ends_in"),
    [("2019Q2", 3, 3), ("2019Q3", 3, 6), ("2019Q4", 3, 9), ("2020Q1", 3, 12), ("2019Q2", 4, 2)],
)
def test_car_years_are_the_days_counted_one_by_one(tmp_path, quarter, lag, year_ends_in):
    rows = [exposure(start, end, name, vehicles=count) for name, terms in TERMS.items() for start, end, count in terms]
    folder = write_tiny_book(
        tmp_path / "book",
        settings=f"history_start_date = 2014-01-01\nreporting_lag_months = {lag}",
        exposures=rows,
        claim_transactions=paid("2017-01-01", 100, territory="three_years"),
    )
    year_of = {day: day.year + (day.month > year_ends_in) for day in days("2012-01-01", "2020-12-31")}
    length = Counter(year_of.values())
    complete = range(2014 + (year_ends_in < 12), 2020)
    vehicle_days = Counter()
    for row in rows:
        for day in days(row["start_date"], row["end_date"]):
            vehicle_days[row["territory"], year_of[day]] += row["vehicles"] * (year_of[day] in complete)

    with built(folder, "auto_earned_exposures", quarter=quarter) as build:
        earned = keyed(build, "select territory, year(year_ending), earned_car_years from auto_earned_exposures")
    assert earned == pytest.approx({key: count / length[key[1]] for key, count in vehicle_days.items() if count})
    assert sum(years * length[year] for (name, year), years in earned.items() if name == "three_years") == (
        pytest.approx(2 * 1096)
    )


def test_the_methods_examples_of_extension_and_on_level_premium(tmp_path):
    dealers = {"line": "auto_dealers", "coverage": "otc"}
    collision = {"line": "garagekeepers", "coverage": "collision"}
    keepers = {"line": "garagekeepers", "coverage": "otc"}
    folder = write_tiny_book(
        tmp_path / "book",
        settings="history_start_date = 2017-07-01",
        exposures=[exposure("2019-01-01", "2019-12-31", vehicles=2, rating_factor=1.1, increased_limit_factor=2)],
        premiums=[
            premium("2017-07-01", "2018-06-30", 1500, deviation_factor=1.5, **dealers),
            premium("2019-03-31", "2019-03-31", 5_000_000, **dealers),
            premium("2018-07-01", "2019-06-30", 730, **keepers),
            # It offsets the last 30 days at the level at which the policy was written.
            premium("2019-06-01", "2019-06-30", -60, policy_effective_date="2018-07-01", **keepers),
            # The last 184 days are worth 504.1096, and the fraction of a cent is no cover.
            premium("2018-01-01", "2018-12-31", 1000, **collision),
            premium("2018-07-01", "2018-12-31", -504.11, policy_effective_date="2018-01-01", **collision),
        ],
        loss_cost_changes=[
            {"coverage": "otc", "effective_date": "2001-01-01", "change": 0.5, "line": ""},
            {"coverage": "otc", "effective_date": "2018-07-01", "change": 0.1, "line": ""},
            {"coverage": "otc", "effective_date": "2019-01-01", "change": 0.05, "line": ""},
            {"coverage": "otc", "effective_date": "2019-02-01", "change": 0.2, "line": "garagekeepers"},
            {"coverage": "collision", "effective_date": "2019-02-01", "change": 0.3, "line": ""},
        ],
        claim_transactions=paid("2019-02-01", 100),
    )
    years = "from auto_aggregate_loss_costs where"
    with built(folder, "auto_aggregate_loss_costs", quarter="2019Q3") as build:
        found = keyed(build, f"select line, year_ending, aggregate_loss_costs {years} coverage <> 'collision'")
        cancelled = keyed(build, f"select year(year_ending), aggregate_loss_costs {years} coverage = 'collision'")
        [(total_limits,)] = build.sql("select max(total_limits_loss_costs) from auto_aggregate_loss_costs").fetchall()
    assert found == pytest.approx(
        {
            ("trucks", "2018-06-30"): 0,
            ("trucks", "2019-06-30"): 2 * 181 / 365 * 290 * 1.1,
            ("auto_dealers", "2018-06-30"): 1155,
            ("auto_dealers", "2019-06-30"): 5_000_000,
            # The change on its first day is already in its premium.
            ("garagekeepers", "2018-06-30"): 0,
            ("garagekeepers", "2019-06-30"): 670 * 1.05 * 1.2,
        }
    )
    assert cancelled == {2018: pytest.approx(1000 * 181 / 365 * 1.3), 2019: 0}
    assert total_limits == pytest.approx(2 * 316.378, abs=0.01)
