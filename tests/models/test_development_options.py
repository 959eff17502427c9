"""Averages of link ratios, with the actuary's options, on triangles small enough to check by eye."""

import pytest
from tiny_books import keyed

from support import AUTO, built, copy_review, select, write_rows

# Each year's losses at 15 and 27 months.
TRIANGLES = {
    ("trucks", "bodily_injury"): dict.fromkeys(range(2012, 2019), (100, 100)),
    ("trucks", "property_damage"): {
        year: (100, later) for year, later in zip(range(2012, 2019), (190, 110, 120, 130, 140, 900, 150), strict=True)
    },
    ("trucks", "otc"): {2016: (100, 150), 2017: (0, 60), 2018: (300, 330)},
    ("trucks", "collision"): {2014: (100, 120), 2015: (200, 260), 2016: (0, 60), 2017: (300, 330), 2018: (100, 200)},
    ("private_passenger", "otc"): {2013: (100, 110), 2014: (100, 120), 2018: (100, 160)},
    ("private_passenger", "collision"): {2017: (0, 50), 2018: (0, 70)},
    ("auto_dealers", "collision"): {2015: (100, 120), 2016: (0, 0), 2017: (0, 30), 2018: (100, 150)},
    ("auto_dealers", "otc"): {2017: (100, 90), 2018: (100, 80)},
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = copy_review(AUTO, tmp_path_factory.mktemp("options"))

    def key(line, coverage, year, age):
        return {"line": line, "coverage": coverage, "scope": "state", "year_ending": f"{year}-06-30", "age_months": age}

    write_rows(
        folder / "link_ratio_exclusions.csv",
        [key("trucks", "property_damage", 2017, 15) | {"reason": "One large claim"}],
    )
    select(folder, "link_ratios_volume_weighted", 1, line="trucks", coverage="otc")
    select(folder, "link_ratios_volume_weighted", 1, coverage="collision")
    select(folder, "selected_factor_27", 1.1, line="auto_dealers", coverage="otc")

    def replace_triangles(connection):
        connection.execute("delete from raw.triangles")
        connection.executemany(
            "insert into raw.triangles (line, coverage, scope, year_ending, age_months, losses) values (?, ?, ?, "
            "?, ?, ?)",
            [
                (*key(*part, year, age).values(), losses)
                for part, years in TRIANGLES.items()
                for year, values in years.items()
                for age, losses in zip((15, 27), values, strict=True)
            ],
        )

    with built(folder, "auto_link_ratios", "auto_development_factors", prepare=replace_triangles) as build:
        factors = "select line, coverage, {} from auto_development_factors where age_months = {}"
        return {
            "status": keyed(
                build, "select line, coverage, list(status order by year_ending) from auto_link_ratios group by all"
            ),
            "reasons": keyed(
                build,
                "select year(year_ending), exclusion_reason from auto_link_ratios "
                "where not is_used and exclusion_reason is not null",
            ),
            "average": keyed(build, factors.format("state_average", 15)),
            "to_ultimate": keyed(build, factors.format("factor_to_ultimate", 15)),
            "typed": keyed(build, factors.format("[computed_factor, selected_factor]", "27 and is_selected")),
        }


def test_tied_ratios_lose_exactly_one_high_and_one_low(found):
    statuses = found["status"]["trucks", "bodily_injury"]
    assert sorted(statuses) == ["older", "older", "trimmed_high", "trimmed_low", "used", "used", "used"]
    assert found["average"]["trucks", "bodily_injury"] == 1


def test_an_exclusion_lets_an_older_year_in(found):
    statuses = found["status"]["trucks", "property_damage"]
    assert statuses == ["older", "trimmed_low", "used", "used", "used", "excluded", "trimmed_high"]
    assert found["average"]["trucks", "property_damage"] == 1.3
    assert found["reasons"] == {2017: "One large claim"}


def test_a_year_that_starts_at_zero_counts_in_volume_weighted_sums_and_is_never_trimmed(found):
    assert found["average"]["trucks", "otc"] == 540 / 400
    assert found["average"]["trucks", "collision"] == 1.467  # (120 + 260 + 60) / (100 + 200 + 0)
    assert found["average"]["private_passenger", "collision"] is None
    assert found["to_ultimate"]["private_passenger", "collision"] == 1


def test_trimming_never_leaves_only_years_that_start_at_zero(found):
    assert found["average"]["auto_dealers", "collision"] == 300 / 200


def test_years_missing_from_the_middle_are_passed_over_and_three_ratios_are_not_trimmed(found):
    assert found["average"]["private_passenger", "otc"] == 1.3


def test_a_typed_factor_stands_beside_the_computed_one_and_carries_to_ultimate(found):
    assert found["typed"] == {("auto_dealers", "otc"): [1, 1.1]}
    assert found["to_ultimate"]["auto_dealers", "otc"] == 0.935  # 0.85 x 1.1
