"""Development factors and tail fits, against figures worked by hand."""

import math
from datetime import date

import pytest
from pytest import approx

from tiny_indications import for_each

FACTORS = "rate_development_factors"
# Ratios of 2.0, 1.5, 1.1, 1.2, 1.3 and 1.4.
SIX_YEARS = """
    year_ending,12,24
    2018,100,200
    2019,100,150
    2020,400,440
    2021,100,120
    2022,100,130
    2023,100,140
    2024,100,
"""
SIMPLE = {"link_ratios_volume_weighted": 0}


def test_factors_to_ultimate_are_products_from_the_tail(work):
    found = work(FACTORS, {"tail_factor///reported": 1.02})
    assert found(FACTORS, "selected_factor") == approx([1.25, 1.1, 1.02])
    assert found(FACTORS, "factor_to_ultimate") == approx([1.4025, 1.122, 1.02])


@pytest.mark.parametrize(
    ("selections", "average"),
    [
        ({}, 980 / 800),
        ({"link_ratio_years": 3}, 1.3),
        (SIMPLE, 6.5 / 5),
        (SIMPLE | {"link_ratio_years": 6, "link_ratios_trimmed": 1}, 5.4 / 4),
        ({"link_ratios_trimmed": 1}, 390 / 300),
        # Trimming would leave one ratio, so none is trimmed.
        ({"link_ratios_trimmed": 2}, 980 / 800),
        ({"link_ratio_years": 3, "link_ratio_years///reported": 1}, 1.4),
    ],
)
def test_the_average_and_its_options(work, selections, average):
    assert work(FACTORS, selections, triangles=SIX_YEARS)(FACTORS, "company_average") == approx([average, None])


def test_an_excluded_ratio_makes_room_for_an_older_one(work):
    found = work(FACTORS, triangles=SIX_YEARS, link_ratio_exclusions="year_ending,age_months,reason\n2020,12,A fire")
    assert found(FACTORS, "company_average") == approx([740 / 500, None])


def test_the_usual_averages(work):
    found = work("rate_link_ratio_averages", triangles=SIX_YEARS)("rate_link_ratio_averages", "average, factor")
    assert dict(found) == approx(
        {"simple_3": 1.3, "simple_5": 1.3, "simple_all": 8.5 / 6, "trimmed_5": 1.3, "trimmed_all": 1.35}
        | {"volume_3": 1.3, "volume_5": 980 / 800, "volume_all": 1180 / 900}
    )


@pytest.mark.parametrize(
    ("rows", "selections", "average"),
    [
        ("2022,0,50\n2023,100,120", {}, 1.7),
        ("2022,0,50\n2023,100,120", SIMPLE, 1.2),
        ("2022,0,50\n2023,0,20", {}, None),
        ("2022,100,-150\n2023,100,120", {}, None),
        # Of the three tied ratios, the oldest goes as the lowest.
        ("2020,100,110\n2021,200,220\n2022,300,330\n2023,100,200\n2019,100,150", {"link_ratios_trimmed": 1}, 700 / 600),
        # Trimming would leave only years that start at 0.
        ("2020,0,10\n2021,0,10\n2022,100,110\n2023,100,130", {"link_ratios_trimmed": 1}, 260 / 200),
    ],
)
def test_zeros_negatives_and_ties(work, rows, selections, average):
    found = work(FACTORS, selections, triangles=f"year_ending,12,24\n{rows}")
    assert found(FACTORS, "company_average") == approx([average, None])
    assert found(FACTORS, "selected_factor") == approx([average or 1, 1])


@pytest.mark.parametrize(
    ("selections", "factors"),
    [
        ({}, [1.25, 1.1, 1.05, 1]),
        ({"development_credibility": 0.6}, [1.35, 1.14, 1.05, 1]),
        ({"development_credibility": 0.6, "development_credibility_24": 0}, [1.35, 1.2, 1.05, 1]),
        ({"development_credibility": 0.6, "selected_factor_12": 1.4}, [1.4, 1.14, 1.05, 1]),
    ],
)
def test_the_benchmark(work, selections, factors):
    triangles = """
        scope,year_ending,12,24,36,48
        company,2022,400,500,550,
        benchmark,2020,1000,1500,1800,1890
    """
    assert work(FACTORS, selections, triangles=triangles)(FACTORS, "selected_factor") == approx(factors)


def test_quarterly_valuations_and_cells_after_the_evaluation_date(work):
    found = work(FACTORS, triangles="year_ending,9,12,15,18\n2023,100,150,165,165\n2024,200,330,999,")
    assert found(FACTORS, "age_months") == [9, 12, 15, 18]
    assert found(FACTORS, "selected_factor") == approx([1.6, 1.1, 1, 1])


def test_a_years_factor_is_selected_or_interpolated_in_the_share_emerged(work):
    experience = "year_ending,earned_premium\n2021,1\n2022,1\n2023,1\n2024,1"
    selections = {"tail_factor///reported": 1.02, "factor_to_ultimate_27": 1.3}
    found = work("rate_losses", selections, {"evaluation_date": date(2025, 3, 31)}, experience=experience)
    at_15 = 1 / (0.75 / 1.4025 + 0.25 / 1.122)
    assert found("rate_losses", "factor_to_ultimate", "basis = 'reported'") == approx([1.02, 1.02, 1.3, at_15])


def test_there_is_no_factor_before_the_youngest_age(work):
    found = work("rate_losses", triangles="year_ending,24,36\n2022,500,550")
    assert found("rate_losses", "factor_to_ultimate", "basis = 'reported'") == approx([1, 1.1, None])


def test_each_part_and_basis_develops_on_its_own(work):
    paid = "year_ending,12,24,36\n2022,100,200,300"
    triangles = (
        for_each("basis", ["reported"], "triangles") + "\n" + for_each("basis", ["paid"], paid).partition("\n")[2]
    )
    selections = {"tail_factor//medical/paid": 1.1, "selected_factor_12//indemnity/reported": 2}
    found = work(FACTORS, selections, triangles=for_each("part", ["indemnity", "medical"], triangles))
    assert found(FACTORS, "factor_to_ultimate", "age_months = 12") == approx([3, 2.2, 3.3, 1.375])


def tail_fits(work, factors, selections=None):
    ages = [12 * step for step in range(1, len(factors) + 2)]
    losses = [1000 * math.prod(factors[:step]) for step in range(len(ages))]
    triangle = f"year_ending,{','.join(map(str, ages))}\n2010,{','.join(map(str, losses))}"
    return dict(work("rate_tail_fits", selections, triangles=triangle)("rate_tail_fits", "curve, tail_factor"))


def test_tail_fits_carry_an_exact_curve_on(work):
    assert tail_fits(work, [1.4, 1.2, 1.1])["exponential"] == approx(math.prod(1 + 0.8 / 2**x for x in range(4, 104)))
    found = tail_fits(work, [9, 1.25, 1, 1.0625], {"tail_fit_from_age": 24})
    assert found["inverse_power"] == approx(math.prod(1 + 1 / x**2 for x in range(5, 105)))


def test_tail_fits_that_say_nothing(work):
    assert tail_fits(work, [1.1, 1.2]) == tail_fits(work, [1.1, 1.1]) == tail_fits(work, [1.4, 1.000001]) == {}
    assert tail_fits(work, [1.5, 1.499]) == {"exponential": None, "inverse_power": None}
