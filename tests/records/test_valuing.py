"""Claims valued at each date, with the basic limit of 100,000."""

import pytest
from tiny_books import claim, exposure, keyed, paid, write_tiny_book

from support import built

TABLES = {
    "triangles": "select coverage, year(year_ending), age_months, losses from auto_triangles",
    "reported": "select coverage, year(year_ending), losses from auto_reported_losses",
    "storms": "select year(year_ending), wind_water_losses from auto_reported_losses where coverage = 'otc'",
    "claims": "select coverage, year(year_ending), claims from auto_aggregate_loss_costs",
    "ratios": "select coverage, year(year_ending), age_months, link_ratio from auto_link_ratios",
    "adjusted": "select year(year_ending), adjusted_losses from auto_wind_water",
    "rows": "select extract, disposition, reason, row_count from record_reconciliation",
    "amounts": "select extract, disposition, reason, amount from record_reconciliation",
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    otc = {"coverage": "otc"}
    transactions = [
        # Year ending 2015: crosses the limit at 27 months, and falls back under it at 39.
        *claim("2015-01-10", ("2015-02-01", 0, 60_000), ("2016-02-01", 0, 90_000), ("2017-02-01", 80_000, -150_000)),
        # 2016: closed with nothing paid by 27 months, then reopened.
        *claim("2016-01-10", ("2016-02-01", 0, 5_000), ("2017-09-30", 0, -5_000), ("2017-10-01", 7_000)),
        # 2017 has neither exposure nor claims. 2018: the method's occurrence of two parts, reported late.
        *claim("2018-06-30", ("2018-10-01", 100_000, 20_000, 9_000), occurrence_id="X"),
        *claim("2018-06-30", ("2018-10-01", 30_000), occurrence_id="X", coverage="property_damage"),
        # Expense alone is a loss but no claim; two claimants are one occurrence.
        *claim("2016-03-01", ("2016-04-01", 0, 0, 400), coverage="property_damage"),
        *paid("2015-03-01", 250, count=2, occurrence_id="Y", coverage="property_damage"),
        # Physical damage is paid only, with no cap. A recovery leaves 2016's other losses below 0.
        *claim("2015-05-01", ("2015-06-01", 200_000, 500, 70), ("2016-06-01", -50_000), **otc),
        *paid("2015-06-01", 30_000, type_of_loss="Hail", **otc),
        *paid("2016-06-01", 1_000, type_of_loss="06", **otc),
        *claim("2016-05-01", ("2016-06-01", -300), **otc),
        # Left out: too old, too new, not yet booked, and a line with no exposure.
        *paid("2014-06-30", 11),
        *paid("2019-07-01", 13),
        *claim("2019-06-30", ("2019-10-01", 17)),
        *paid("2018-01-01", 19, line="garagekeepers", coverage="collision"),
    ]
    cover = [
        exposure(start, end, coverage=coverage, vehicles=10)
        for coverage in ("liability", "otc", "collision")
        for start, end in (("2014-06-21", "2016-06-30"), ("2017-07-01", "2019-07-05"), ("2019-08-01", "2019-08-02"))
    ]
    folder = write_tiny_book(
        tmp_path_factory.mktemp("valuing") / "book", exposures=cover, claim_transactions=transactions
    )
    models = ("auto_link_ratios", "auto_wind_water", "auto_aggregate_loss_costs", "record_reconciliation")
    with built(folder, *models, quarter="2019Q3") as build:
        return {name: keyed(build, sql) for name, sql in TABLES.items()}


def row(found, part, year):
    cells = {
        age: losses
        for (coverage, ending, age), losses in found["triangles"].items()
        if (coverage, ending) == (part, year)
    }
    return [cells[age] for age in range(15, 15 + 12 * len(cells), 12)]


def test_the_running_total_is_capped_afresh_at_each_date(found):
    assert row(found, "bodily_injury", 2015) == [60_000, 100_000, 80_000, 80_000, 80_000]
    assert found["ratios"]["bodily_injury", 2015, 27] == 0.8


def test_a_reopened_claim_passes_through_zero_and_makes_no_infinite_ratio(found):
    assert row(found, "bodily_injury", 2016) == [5_000, 0, 7_000, 7_000]
    assert found["ratios"]["bodily_injury", 2016, 15] == 0
    assert ("bodily_injury", 2016, 27) not in found["ratios"]


def test_the_limit_is_shared_by_the_parts_of_an_occurrence(found):
    assert row(found, "bodily_injury", 2018) == [0, 89_000]
    assert (found["reported"]["bodily_injury", 2018], found["reported"]["property_damage", 2018]) == (89_000, 20_000)


def test_a_year_with_no_losses_is_zero_and_one_not_reached_is_absent(found):
    assert row(found, "bodily_injury", 2017) == [0, 0, 0]
    assert row(found, "bodily_injury", 2019) == [0]
    assert {year for _, year, _ in found["triangles"]} == {2015, 2016, 2017, 2018, 2019}
    assert {losses for (coverage, _), losses in found["reported"].items() if coverage == "collision"} == {0}


def test_claims_are_occurrences_by_part_with_indemnity(found):
    assert [found["claims"]["liability", year] for year in range(2015, 2020)] == [2, 1, 0, 2, 0]
    assert found["reported"]["property_damage", 2016] == 400


def test_physical_damage_is_paid_uncapped_and_keeps_its_storms(found):
    assert row(found, "otc", 2015)[:2] == [230_000, 180_000]
    assert found["storms"] == {2015: 30_000, 2016: 1_000, 2017: 0, 2018: 0, 2019: 0}
    assert found["adjusted"] == pytest.approx({2015: 180_000, 2016: -300, 2017: 0, 2018: 0, 2019: 0})


def test_every_row_and_amount_is_accounted_for(found):
    def of(extract):
        return {
            reason or disposition: (found["rows"][name, disposition, reason], pytest.approx(amount))
            for (name, disposition, reason), amount in found["amounts"].items()
            if name == extract
        }

    assert of("claim_transactions") == {
        "read": (20, 428_230),
        "used": (16, 377_600),
        "above_the_occurrence_cap": (0, 50_000),
        "physical_damage_reserves_and_expense": (0, 570),
        "before_first_accident_year": (1, 11),
        "after_latest_accident_year": (1, 13),
        "after_evaluation_date": (1, 17),
        "coverage_has_no_exposure": (1, 19),
    }
    assert of("exposures") == {
        "read": (9, 30 * (10 + 731 + 730 + 5 + 2)),
        "used": (6, 30 * (731 + 730)),
        "before_first_accident_year": (0, 30 * 10),
        "after_latest_accident_year": (3, 30 * 7),
    }
