"""A hailstorm buys no credibility, and older years steady the normal."""

import pytest
from tiny_books import exposure, paid, write_tiny_book

from losscost._base.errors import ReviewError
from support import evaluated, select, write_rows

OTHER, HAIL = {"coverage": "otc"}, {"coverage": "otc", "type_of_loss": "hail"}


@pytest.fixture
def book(tmp_path):
    """2018 has other losses of 4,000 and 24 hail claims of 250. 2019 has 2,000, and no storm."""
    transactions = [
        *paid("2018-01-01", 500, count=6, **OTHER),
        *paid("2018-01-01", 500, count=2, territory="B", **OTHER),
        *paid("2018-01-01", 250, count=24, **HAIL),
        *paid("2019-01-01", 500, count=2, **OTHER),
        *paid("2019-01-01", 500, count=2, territory="B", **OTHER),
    ]
    cover = [exposure("2017-07-01", "2019-06-30", territory, "otc", vehicles=10) for territory in "AB"]
    folder = write_tiny_book(tmp_path / "book", exposures=cover, claim_transactions=transactions)
    select(folder, "severity_trend", 0, coverage="otc")
    return folder


def history(folder, *rows):
    names = ("year_ending", "territory", "losses", "wind_water_losses")
    write_rows(folder / "storm_history.csv", [{"line": "trucks"} | dict(zip(names, row, strict=True)) for row in rows])


def claims(review):
    return [count for (count,) in review.rows("select claims from auto_statewide_experience order by year_ending")]


def test_statewide_claims_are_smoothed_as_losses_are(book):
    review = evaluated(book, "2019Q3")
    # The normal ratio is (1.5 + 0) / 2, so the provisions are 3,000 and 1,500.
    assert claims(review) == [8 + 3000 / 250, 4 + 1500 / 250]
    assert review.value("select sum(claims) from auto_territory_experience") == pytest.approx(30)
    assert "line trucks, years 2" in review.warnings["short_storm_history"]


def test_with_no_storm_claim_in_the_window_the_provision_adds_no_claims(book):
    select(book, "territory_years", 1)
    assert claims(evaluated(book, "2019Q3")) == [8, 4]


def test_older_years_join_the_normal_and_the_territories_that_they_name(book):
    unsplit = [(f"{year}-06-30", "", 1100, 100) for year in range(2010, 2017)]
    history(book, *unsplit, ("2017-06-30", "A", 1000, 0), ("2017-06-30", "B", 1600, 600))
    review = evaluated(book, "2019Q3")
    normal = (7 * 0.1 + 0.3 + 1.5 + 0) / 10
    assert review.value("select distinct normal_ratio from auto_wind_water") == pytest.approx(normal)
    assert claims(review) == pytest.approx([8 + normal * 4000 / 250, 4 + normal * 2000 / 250])
    assert not {"short_storm_history", "unused_rows"} & review.warnings.keys()

    # The median is 0.1, and the cap ten times the least median of 0.1. A's ratios are 0, 2 and 0; B's 0.6, 0 and 0.
    select(book, "wind_water_minimum_median", 0.1)
    shares = evaluated(book, "2019Q3").rows(
        "select distinct territory, share from auto_territory_wind_water order by 1"
    )
    a, b = 1 / 3 * 4000, 0.2 * 2000
    assert shares == [("A", pytest.approx(a / (a + b))), ("B", pytest.approx(b / (a + b)))]


def test_a_year_that_the_records_have_is_not_counted_twice(book):
    history(book, ("2017-12-31", "", 9000, 8000))
    review = evaluated(book, "2019Q3")
    assert review.value("select distinct normal_ratio from auto_wind_water") == 0.75
    assert "year_ending 2017-12-31" in review.warnings["unused_rows"]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([("2015-06-30", "", 100, 101)], "row 2, column wind_water_losses: 101 is more than losses"),
        ([("2015-06-30", "A", 100, 1), ("2015-06-30", "", 100, 1)], "row 3, column territory: .* count twice"),
        ([("2015-06-30", "A", 100, 1), ("2015-12-31", "B", 100, 1)], "row 3, column year_ending: .* overlap"),
    ],
)
def test_mistakes_in_the_history(book, rows, said):
    history(book, *rows)
    with pytest.raises(ReviewError, match=said):
        evaluated(book, "2019Q3")
