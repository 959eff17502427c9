"""Years, rate level and premium trend, against figures worked by hand."""

from datetime import date

import pytest
from pytest import approx

from support import outside, read_rows
from tiny_indications import for_each

CHANGES = "effective_date,change,applies_to\n"


@pytest.mark.parametrize(
    ("settings", "changes", "mean_levels"),
    [
        # A change at midyear has reached an eighth of that year, and seven eighths of the next.
        ({}, "2022-07-01,0.08,", [1.01, 1.07, 1.08]),
        ({"policy_term_months": 6}, "2022-04-01,0.08,", [1.04, 1.08, 1.08]),
        ({"policy_term_months": 24}, "2022-01-01,0.08,", [1.02, 1.06, 1.08]),
        ({}, "2022-10-01,0.08,all_policies", [1.02, 1.08, 1.08]),
        # In 2022, half has neither change, an eighth has both, and three eighths have the second alone.
        ({}, "2022-07-01,0.08,renewals\n2022-07-01,0.1,all_policies", [1.061, 1.177, 1.188]),
        # A policy year is divided by written dates. 2024 is not complete until its last policy ends.
        ({"year_basis": "policy"}, "2022-10-01,0.08,", [1.02, 1.08]),
        ({"year_basis": "policy"}, "2023-01-01,0.08,all_policies", [1.04, 1.08]),
        # The 16th starts half a month in: 5.5 months of policies earn 5.5 * 5.5 / 2 of the year's 144.
        ({}, "2024-07-16,0.08,", [1, 1, 1 + 0.08 * 15.125 / 144]),
    ],
)
def test_the_parallelogram(work, settings, changes, mean_levels):
    found = work("rate_premiums", settings=settings, rate_changes=CHANGES + changes)
    present = 1.188 if "0.1," in changes else 1.08
    assert found("rate_premiums", "on_level_factor") == approx([present / level for level in mean_levels])
    assert found("rate_premiums", "projected_premium") == approx([1000 * present / level for level in mean_levels])


def test_a_change_from_the_effective_date_on_is_left_out(work):
    found = work("rate_premiums", rate_changes=CHANGES + "2025-06-30,0.1,\n2025-07-01,0.5,")
    assert found("rate_premiums", "on_level_factor") == approx([1.1] * 3)


def test_a_coverages_own_change_replaces_the_shared_one_of_that_date_only(work):
    found = work(
        "rate_premiums",
        experience=for_each("coverage", "AB", "experience"),
        triangles=for_each("coverage", "AB", "triangles"),
        rate_changes="coverage,effective_date,change\n,2025-01-01,0.1\nB,2025-01-01,0.2\n,2025-03-01,0.05",
    )
    assert found("rate_premiums", "on_level_factor", "year(year_ending) = 2024") == approx([1.155, 1.26])


def test_given_on_level_premium_and_the_adjustment(work):
    experience = "year_ending,earned_premium,on_level_premium,premium_adjustment\n2023,1000,,1.5\n2024,1000,1200,"
    found = work("rate_premiums", experience=experience, rate_changes=CHANGES + "2025-01-01,0.1,")
    assert found("rate_premiums", "on_level_factor") == approx([1.1, 1.2])
    assert found("rate_premiums", "projected_premium") == approx([1650, 1200])


@pytest.mark.parametrize(
    ("selections", "settings", "factors"),
    [
        ({}, {}, [1, 1, 1]),
        # 2024 was written on average on 1 January 2024, half a year before the pivot.
        ({"premium_trend": 0.02}, {}, [1.02**4, 1.02**3, 1.02**2]),
        ({"premium_trend": 0.02, "projected_premium_trend": 0.05}, {}, [1.02**n * 1.05**1.5 for n in (2.5, 1.5, 0.5)]),
        ({"projected_premium_trend": 0.05}, {"trend_pivot_date": date(2025, 1, 1)}, [1.05] * 3),
        (
            {"premium_trend": 0.02},
            {"policy_term_months": 6, "rates_in_effect_months": 24},
            [1.02**4.25, 1.02**3.25, 1.02**2.25],
        ),
        ({"premium_trend": 0.02}, {"year_basis": "policy"}, [1.02**3.5, 1.02**2.5]),
        # The average premium is 100 in each year.
        ({"current_average_premium": 110, "premium_trend": 0.02}, {}, [1.1 * 1.02**1.5] * 3),
    ],
)
def test_premium_trend(work, selections, settings, factors):
    assert work("rate_premiums", selections, settings)("rate_premiums", "premium_trend_factor") == approx(factors)


def test_the_selected_average_premium_needs_premium_and_exposure(work):
    experience = (
        "year_ending,earned_premium,earned_exposure,premium_adjustment\n2022,1000,,\n2023,0,10,\n2024,1000,10,2"
    )
    found = work("rate_premiums", {"current_average_premium": 110}, experience=experience)
    assert found("rate_premiums", "premium_trend_factor, is_used") == [(None, False), (None, False), (0.55, True)]


@pytest.mark.parametrize(
    ("settings", "ages"),
    [
        ({}, [36, 24, 12]),
        ({"evaluation_date": date(2024, 12, 30)}, [36, 24]),
        ({"evaluation_date": date(2025, 2, 14)}, [37, 25, 13]),
        ({"evaluation_date": date(2025, 1, 15)}, [37, 25, 13]),
        ({"year_end_month": 6}, [42, 30, 18]),
        ({"year_basis": "policy", "policy_term_months": 6, "evaluation_date": date(2025, 6, 30)}, [42, 30, 18]),
    ],
)
def test_complete_years_and_their_ages(work, settings, ages):
    assert work("rate_premiums", settings=settings)("rate_premiums", "age_months") == ages


def test_the_years_used_are_the_latest_five_whose_base_is_above_0(work):
    premiums = {2017: 100, 2018: 100, 2019: 100, 2020: 100, 2021: -5, 2022: 200, 2023: 500, 2024: 0}
    experience = "year_ending,earned_premium\n" + "\n".join(f"{year},{amount}" for year, amount in premiums.items())
    found = work("rate_premiums", experience=experience)
    assert found("rate_premiums", "weight") == approx([None, 0.1, 0.1, 0.1, None, 0.2, 0.5, None])


@pytest.mark.parametrize(
    ("selections", "weights"),
    [
        ({"experience_years": 2}, [None, 0.5, 0.5]),
        ({"year_weight_1": 0.7, "year_weight_2": 0.3}, [None, 0.3, 0.7]),
        ({"year_weight_1": 0.4, "year_weight_2": 0.3, "year_weight_3": 0.1, "year_weight_4": 0.2}, [0.125, 0.375, 0.5]),
        # The coverage's own list is not filled out from the shared one.
        ({"year_weight_1": 0.7, "year_weight_2": 0.3, "year_weight_1/all": 1}, [None, None, 1]),
    ],
)
def test_year_weights(work, selections, weights):
    assert work("rate_premiums", selections)("rate_premiums", "weight") == approx(weights)


def test_on_level_factors_match_the_outside_ones(work):
    folder = outside("onlevel-parallelogram")
    changes, expected = (read_rows(folder / f"{name}.csv") for name in ("rate_changes", "expected_factors"))
    for term in {row["term_months"] for row in expected}:
        rows = sorted(
            (r for r in expected if r["term_months"] == term), key=lambda r: (r["history"], r["calendar_year"])
        )
        histories = {row["history"] for row in rows}
        found = work(
            "rate_premiums",
            settings={
                "policy_term_months": int(term),
                "evaluation_date": date(2030, 12, 31),
                "effective_date": date(2031, 1, 1),
            },
            experience="coverage,year_ending,earned_premium\n"
            + "".join(f"{r['history']},{r['calendar_year']},1\n" for r in rows),
            triangles=for_each("coverage", histories, "triangles"),
            rate_changes="coverage,effective_date,change\n"
            + "".join(
                f"{r['history']},{r['effective_date']},{r['rate_change']}\n"
                for r in changes
                if r["history"] in histories
            ),
        )
        assert found("rate_premiums", "on_level_factor") == approx(
            [float(r["on_level_factor"]) for r in rows], abs=1e-6
        )
