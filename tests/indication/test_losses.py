"""Loss trend, ultimate losses and loads, against figures worked by hand."""

from datetime import date

import pytest
from pytest import approx

from tiny_indications import for_each

PROJECTED, ULTIMATES = "rate_projected_losses", "rate_ultimate_losses"
LATEST = "year(year_ending) = 2024"
# The share of 2024's losses that is still to come, at a factor of 1.375.
TO_COME = 3 / 11
BOTH_BASES = "year_ending,reported_losses,paid_losses\n2022,550,500\n2023,600,400\n2024,560,300"
PAID_FACTORS = {f"factor_to_ultimate_{age}///paid": factor for age, factor in {12: 3, 24: 1.5, 36: 1.2}.items()}


@pytest.mark.parametrize(
    ("selections", "past", "projected"),
    [
        ({"loss_trend": 0.05}, 1.05, 1.05),
        ({"loss_trend": 0.05, "projected_loss_trend": 0.02}, 1.05, 1.02),
        ({"loss_trend": None, "frequency_trend": -0.01, "severity_trend": 0.06}, 1.0494, 1.0494),
        ({"loss_trend": None, "severity_trend": 0.06}, 1.06, 1.06),
        ({"loss_trend": None, "frequency_trend": -0.01, "projected_severity_trend": 0.1}, 0.99, 1.089),
        ({"projected_frequency_trend": 0.1, "projected_severity_trend": 0.1}, 1, 1.21),
        # In one scope the whole trend comes first. A more specific pair comes before it.
        ({"loss_trend": 0.05, "severity_trend": 0.06}, 1.05, 1.05),
        ({"loss_trend": 0.05, "frequency_trend": -0.01, "severity_trend/all": 0.06}, 1.0494, 1.0494),
    ],
)
def test_two_step_loss_trend(work, selections, past, projected):
    factors = [past**years * projected**2 for years in (2, 1, 0)]
    assert work(PROJECTED, selections)(PROJECTED, "loss_trend_factor") == approx(factors)


def test_a_policy_years_accidents_come_half_a_term_later(work):
    found = work(PROJECTED, {"loss_trend": 0.05, "projected_loss_trend": 0.02}, {"year_basis": "policy"})
    # The pivot is 1 July 2023, and 2023's accidents centre on 1 January 2024.
    assert found(PROJECTED, "loss_trend_factor") == approx([1.05**0.5 * 1.02**3, 1.05**-0.5 * 1.02**3])


def test_trend_fits_of_the_latest_points(work):
    values = [500, 0, 700, *(100 * 1.1**step for step in range(4))]
    points = "measure,period_ending,value\n" + "".join(f"cost,{2018 + n},{x}\n" for n, x in enumerate(values))
    points += "".join(f"count,{2020 + n},{100 * 0.98**n}\n" for n in range(5))
    fits = work("rate_trend_fits", trend_points=points)
    assert fits("rate_trend_fits", "measure, points") == [("cost", 4), ("count", 4), ("count", 5)]
    assert fits("rate_trend_fits", "annual_change") == approx([0.1, -0.02, -0.02])
    assert fits("rate_trend_fits", "r_squared") == approx([1, 1, 1])


def test_the_fit_to_the_reviews_own_years(work):
    found = work("rate_experience_fits")
    assert found("rate_experience_fits", "value") == approx([0.55, 0.66, 0.77])
    assert found("rate_experience_fits", "annual_change") == approx([1.4**0.5 - 1] * 3)


def test_the_four_methods(work):
    found = dict(work(ULTIMATES, {"expected_loss_ratio": 0.66})(ULTIMATES, "method, ultimate_losses", LATEST))
    cape_cod_ratio = (550 + 600 + 560) / (1000 + 1000 / 1.1 + 1000 / 1.375)
    assert found == approx(
        {
            "reported_chain_ladder": 770,
            "reported_bornhuetter_ferguson": 740,
            "reported_benktander": 560 + TO_COME * 740,
            "reported_cape_cod": 560 + TO_COME * cape_cod_ratio * 1000,
        }
    )


def test_expected_losses_are_stated_at_the_futures_level(work):
    losses = "year_ending,loss_adjustment,expected_losses\n2023,,1100\n2024,1.25,"
    selections = {"expected_loss_ratio": 0.66, "loss_trend": 0.1, "experience_years": 2, "loss_load///other": 0.5}
    found = work(ULTIMATES, selections, losses=losses)
    level = 1.1**2 * 1.25
    assert found(ULTIMATES, "ultimate_losses", "method like '%ferguson'") == approx([700, 560 + 180 / level])
    # 2022 is not used, and still counts in the Cape Cod ratio.
    ratio = (550 * 1.1**4 + 600 * 1.1**3 + 560 * level) / (1000 + 1000 / 1.1 + 1000 / 1.375)
    cape_cod = found(ULTIMATES, "ultimate_losses", f"method like '%cod' and {LATEST}")
    assert cape_cod == approx([560 + TO_COME * ratio * 1000 / level])


def test_expected_pure_premium(work):
    found = work(ULTIMATES, {"expected_pure_premium": 66}, {"indication_method": "pure_premium"})
    assert found(ULTIMATES, "ultimate_losses", f"method like '%ferguson' and {LATEST}") == approx([740])


@pytest.mark.parametrize(
    ("selections", "ultimates"),
    [
        ({}, [550, 660, 770]),
        ({"ultimate_weight///paid_chain_ladder": 0.5, "ultimate_weight///reported_chain_ladder": 0.5}, [575, 630, 835]),
        ({"ultimate_weight_12///paid_chain_ladder": 1}, [550, 660, 900]),
        # The weights for an age come first, from any scope; and one scope gives all the weights.
        (
            {"ultimate_weight_12///reported_chain_ladder": 1, "ultimate_weight///reported_chain_ladder": 1}
            | {"ultimate_weight/all//paid_chain_ladder": 1},
            [600, 600, 770],
        ),
        ({"selected_ultimate///2023": 700}, [550, 700, 770]),
    ],
)
def test_weights_and_selected_ultimates(work, selections, ultimates):
    found = work(PROJECTED, PAID_FACTORS | selections, losses=BOTH_BASES)
    assert found(PROJECTED, "ultimate_losses") == approx(ultimates)


def test_with_paid_losses_alone_the_paid_chain_ladder_has_the_weight(work):
    found = work(ULTIMATES, {"tail_factor///reported": None}, triangles=for_each("basis", ["paid"], "triangles"))
    assert found(ULTIMATES, "method", "weight = 1") == ["paid_chain_ladder"] * 3


def test_the_losses_file_comes_before_the_triangle(work):
    found = work(PROJECTED, losses="year_ending,reported_losses\n2024,400")
    assert found(PROJECTED, "ultimate_losses") == approx([550, 660, 550])


def test_a_part_year(work):
    found = work(
        f"{PROJECTED} rate_experience",
        {"factor_to_ultimate_6": 2, "loss_trend": 0.1, "premium_trend": 0.02},
        {"evaluation_date": date(2024, 6, 30)},
        experience="year_ending,earned_premium,months\n2024-06-30,500,6",
        losses="year_ending,reported_losses\n2024-06-30,150",
        rate_changes="effective_date,change\n2024-01-01,0.08",
    )
    # Its accidents centre on 1 April 2024, and a quarter of it was earned at the new level.
    assert found(PROJECTED, "projected_losses") == approx([300 * 1.1**2.25])
    assert found("rate_experience", "projected_premium") == approx([500 * 1.08 / 1.02 * 1.02**2.25])


LOADS = "load,year_ending,amount,losses\nstorms,2022,300,1000\nstorms,2023,0,1000\nstorms,2024,100,2000"


@pytest.mark.parametrize(
    ("selections", "factor"),
    [
        ({}, 1.1),
        ({"load_years///storms": 1}, 1.05),
        ({"loss_load///storms": 0.2}, 1.2),
        ({"loss_load///unallocated": 0.2}, 1.32),
    ],
)
def test_loads(work, selections, factor):
    found = work(PROJECTED, selections, loss_loads=LOADS)
    assert found(PROJECTED, "projected_losses") == approx([factor * losses for losses in (550, 660, 770)])


def test_parts_are_trended_and_loaded_apart_and_then_added(work):
    found = work(
        "rate_experience",
        {"loss_trend//medical": 0.1},
        triangles=for_each("part", ["indemnity", "medical"], "triangles"),
        loss_loads="part,load,year_ending,amount,losses\n,fees,2023,50,100\n,fees,2024,10,100\nmedical,fees,2024,20,100",
    )
    projected = 770 * 1.3 + 770 * 1.21 * 1.2
    assert found("rate_experience", "loss_ratio, pure_premium", LATEST) == [approx((projected / 1000, projected / 10))]
