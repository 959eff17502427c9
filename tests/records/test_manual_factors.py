"""Exposures are re-rated from the manual's tables."""

import pytest
from tiny_books import exposure, paid, write_tiny_book

from losscost._base.errors import ReviewError
from support import edit_rows, evaluated, select, write_rows

YEAR = "2018-07-01", "2019-06-30"
PLAN = [
    ("", "", "Size class", "heavy", 1.5),
    ("", "", "Size class", "007", 0.8),
    ("", "collision", "Size class", "heavy", 2),
    ("trucks", "collision", "deductible", "500", 1),
    ("trucks", "collision", "deductible", "1000", 0.9),
]


@pytest.fixture
def book(tmp_path):
    cover = [
        exposure(*YEAR, vehicles=2, rating_factor=1.1, increased_limit_factor=1.4, size_class="heavy"),
        exposure(*YEAR, size_class="007"),
        exposure(*YEAR, coverage="collision", size_class="heavy", deductible=1000),
        exposure(*YEAR, coverage="collision", size_class="007", deductible=500),
    ]
    folder = write_tiny_book(tmp_path / "book", exposures=cover, claim_transactions=paid("2019-01-01", 100))
    names = ("line", "coverage", "variable", "level", "factor")
    write_rows(folder / "rating_factors.csv", [dict(zip(names, row, strict=True)) for row in PLAN])
    select(folder, "severity_trend", 0)
    return folder


def test_each_record_takes_the_most_specific_factor_of_each_of_its_levels(book):
    found = evaluated(book, "2019Q3").rows(
        "select aggregate_loss_costs, total_limits_loss_costs from auto_aggregate_loss_costs order by coverage"
    )
    assert found == [
        (pytest.approx(290 * (2 * 0.9 + 0.8)), None),
        pytest.approx((290 * (2 * 1.1 * 1.5 + 0.8), 290 * (2 * 1.1 * 1.5 * 1.4 + 0.8))),
    ]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"size_class": "7"}, "row 5, column Size class: this file has '7' where rating_factors.csv has '007'"),
        ({"size_class": ""}, "row 5, column Size class: it is empty"),
        ({"deductible": "250"}, "row 5, column deductible: '250' is not in rating_factors.csv"),
    ],
)
def test_a_level_that_the_manual_lacks_is_refused(book, cells, said):
    edit_rows(book / "records" / "exposures.csv", lambda row: row["deductible"] == "500" and cells)
    with pytest.raises(ReviewError, match=said):
        evaluated(book, "2019Q3")


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"level": "le\u0301ger"}, "They look alike, but one has its accents as separate characters"),
        ({"factor": ""}, "row 3, column factor: it is empty; expected a number, above 0, up to 999"),
    ],
)
def test_a_mistake_in_the_manual_names_its_cause(book, cells, said):
    edit_rows(book / "records" / "exposures.csv", lambda row: row["size_class"] == "007" and {"size_class": "l\xe9ger"})
    edit_rows(book / "rating_factors.csv", lambda row: row["level"] == "007" and {"level": "l\xe9ger"} | cells)
    with pytest.raises(ReviewError, match=said):
        evaluated(book, "2019Q3")
