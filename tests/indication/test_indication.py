"""Expenses, credibility and the indication, against figures worked by hand."""

from datetime import date

import pytest
from pytest import approx

from losscost._kinds.indication.inputs import INPUTS
from tiny_indications import for_each

INDICATIONS = "rate_indications"
PURE_PREMIUM = {"indication_method": "pure_premium"}
HALF_FIXED = {"fixed_share///all": 0.4}
EXPOSURE_ALONE = "year_ending,earned_exposure,claims\n2022,10,400\n2023,10,400\n2024,10,400"
EXPENSES = "category,year_ending,amount,premium\nrent,2021,90,100\nrent,2022,5,100\nrent,2023,5,100\nrent,2024,30,200"


@pytest.mark.parametrize(
    ("selections", "settings", "expected"),
    [
        (
            {},
            {},
            {"experience_losses": 0.66, "credibility": 1, "fixed_expense": 0, "provisions": 0}
            | {"indicated_change": 0.66 / 0.7 - 1, "selected_change": 0.66 / 0.7 - 1}
            | {"indicated_average_rate": 66 / 0.7, "loss_cost_multiplier": 1 / 0.7, "variable_multiplier": None},
        ),
        (
            HALF_FIXED | {"provision///storms": 0.03, "provision///reinsurance": 0.01, "selected_change": 0.02},
            {},
            {"fixed_expense": 0.1, "variable_expense_ratio": 0.15, "indicated_change": 0, "selected_change": 0.02},
        ),
        (
            HALF_FIXED | {"loss_cost_modification": 0.91, "average_loss_cost": 560},
            {},
            {"loss_cost_multiplier": 1.3, "variable_multiplier": 0.91 / 0.8, "expense_constant": 100},
        ),
        (HALF_FIXED | {"fixed_expense_per_exposure": 6}, {}, {"fixed_expense": 0.06, "indicated_change": -0.1}),
        (
            HALF_FIXED | {"provision///storms": 12},
            PURE_PREMIUM,
            {"experience_losses": 66, "fixed_expense": 10, "indicated_average_rate": 110, "indicated_change": 0.1}
            | {"loss_cost_multiplier": 1 / 0.7},
        ),
        (
            {"year_weight_1": 0.75, "year_weight_2": 0.25},
            {},
            {"experience_losses": 0.7425, "credibility": (800 / 1082) ** 0.5},
        ),
        # Present rates, with no trend, are the complement.
        (
            {"full_credibility_claims": 4800},
            {},
            {"credibility": 0.5, "complement_losses": 0.7, "indicated_change": 0.68 / 0.7 - 1},
        ),
        (
            {"credibility": 0.25, "complement_loss_ratio": 0.9},
            {},
            {"indicated_change": 0.2, "experience_change": 0.66 / 0.7 - 1},
        ),
        (
            {"credibility": 0.25, "complement_pure_premium": 90},
            PURE_PREMIUM,
            {"indicated_average_rate": 120, "complement_losses": 90},
        ),
        (
            HALF_FIXED | {"credibility": 0, "complement_change": 0.1},
            {},
            {"complement_losses": 0.78, "indicated_change": 0.1},
        ),
    ],
)
def test_the_indication(work, selections, settings, expected):
    [found] = work(INDICATIONS, selections, settings)(INDICATIONS, ", ".join(expected))
    assert dict(zip(expected, found, strict=True)) == approx(expected)


@pytest.mark.parametrize(
    ("settings", "changes", "years"),
    [
        ({}, None, 1),
        ({}, "effective_date,change\n2023-01-01,0\n2025-01-01,0\n2025-07-01,0", 0.5),
        ({"prior_effective_date": date(2023, 7, 1)}, "effective_date,change\n2025-01-01,0", 2),
    ],
)
def test_the_complement_trends_present_rates(work, settings, changes, years):
    selections = {"credibility": 0, "prior_indicated_change": 0.1, "prior_selected_change": 0.04}
    selections |= {"projected_loss_trend": 0.06, "projected_premium_trend": 0.02}
    found = work(INDICATIONS, selections, settings, rate_changes=changes)
    assert found.indication("indicated_change") == approx(1.1 / 1.04 * (1.06 / 1.02) ** years - 1)


@pytest.mark.parametrize(("losses", "trend"), [((100, 100), 0.1 * 121 / 221), ((100, -50), 0), ((0, 0), 0.05)])
def test_the_complements_trend_is_the_parts_mean_by_projected_losses(work, losses, trend):
    found = work(
        INDICATIONS,
        {"credibility": 0, "loss_trend//b": 0.1, "factor_to_ultimate_12": 1, "experience_years": 1},
        triangles=None,
        losses="part,year_ending,reported_losses\na,2024,{}\nb,2024,{}".format(*losses),
    )
    assert found.indication("indicated_change") == approx(trend)


@pytest.mark.parametrize(
    ("selections", "variable", "fixed"),
    [
        ({}, 0.35, 0),
        ({"expense_years///rent": 1}, 0.4, 0),
        ({"expense_ratio///rent": 0.04, "fixed_share///rent": 1}, 0.25, 0.04),
        ({"fixed_share": 0.2, "fixed_share///rent": 0.5}, 0.25, 0.1),
    ],
)
def test_expenses_from_their_history(work, selections, variable, fixed):
    found = work(INDICATIONS, selections, expenses=EXPENSES)
    assert found(INDICATIONS, "variable_expense_ratio, fixed_expense") == [approx((variable, fixed))]


def test_without_premium_there_is_a_rate_and_no_change(work):
    found = work("rate_summary", settings=PURE_PREMIUM, experience=EXPOSURE_ALONE)
    columns = "indicated_average_rate, indicated_change, fixed_expense, loss_cost_multiplier"
    assert found(INDICATIONS, columns) == [approx((66 / 0.7, None, 0, 1 / 0.7))]
    assert found("rate_summary", "*") == []


def test_the_summary_is_weighted_by_the_latest_years_premium(work):
    found = work(
        "rate_summary",
        {"experience_years": 1, "credibility": 1, "selected_change/B": 0},
        experience="coverage,year_ending,earned_premium\nA,2023,9999\nA,2024,1000\nB,2024,2000\nC,2024,0",
        triangles=for_each("coverage", "ABC", "triangles"),
    )
    # A needs +10% and B -45%.
    assert found("rate_summary", "indicated_change, selected_change, on_level_premium") == [
        approx((-0.8 / 3, 0.1 / 3, 3000))
    ]


@pytest.mark.parametrize(
    ("selections", "tables", "why_not"),
    [
        ({}, {"experience": "B,2024,0"}, "No complete year has premium above 0."),
        ({}, {"experience": "B,2025,100"}, "no year that is complete"),
        (
            {},
            {"experience": "B,2021,100"},
            "neither the losses file nor the triangle has its losses at 48 months",
        ),
        ({"ultimate_weight/B//reported_benktander": 1}, {"experience": "B,2024,100"}, "select expected_loss_ratio"),
        ({}, {"experience": "B,2024,100,6"}, "it is a part year"),
        (
            {},
            {"experience": "B,2024,100,6", "losses": "coverage,year_ending,reported_losses\nB,2024,5"},
            "select factor_to_ultimate_6",
        ),
        (
            {},
            {"experience": "B,2024,100", "loss_loads": "coverage,load,year_ending,amount,losses\nB,hail,2024,5,0"},
            "the load hail",
        ),
    ],
)
def test_a_coverage_with_no_answer_is_passed_over(work, selections, tables, why_not):
    row = tables["experience"] + "," * (3 - tables["experience"].count(","))
    tables = tables | {"experience": f"coverage,year_ending,earned_premium,months\nA,2024,1000,\n{row}"}
    later = ("rate_ultimate_losses", "rate_projected_losses", "rate_experience", INDICATIONS, "rate_sensitivities")
    found = work(" ".join(later), selections, triangles=for_each("coverage", "AB", "triangles"), **tables)
    assert why_not in found("rate_coverages", "why_not", "coverage = 'B'")[0]
    assert {coverage for table in later for coverage in found(table, "coverage")} == {"A"}
    assert found.indication("indicated_change") == approx(0.1)


@pytest.mark.parametrize(
    ("selections", "tables", "cautions"),
    [
        ({}, {}, {}),
        ({"tail_factor///reported": None}, {}, {"no_tail": False}),
        ({"tail_factor///reported": None, "selected_factor_24": 1.005}, {}, {}),
        ({"factor_to_ultimate_12": 3}, {}, {}),
        ({"factor_to_ultimate_12": 3.01}, {}, {"leveraged_chain_ladder": True}),
        ({"factor_to_ultimate_12": 3.01, "ultimate_weight///reported_cape_cod": 1}, {}, {}),
        ({"loss_load///other": 0.6}, {}, {"large_change": True}),
        ({"loss_load///other": -0.48}, {}, {"large_change": True}),
        ({}, {"experience": "year_ending,earned_premium\n2024,1000"}, {"no_claim_count": False}),
        (
            {"credibility": 1},
            {"experience": "year_ending,earned_premium\n2023,1000\n2024,0"},
            {"years_stop_short": True},
        ),
        (
            {"credibility": 1},
            {"experience": "year_ending,earned_premium\n2022,1000\n2023,0\n2024,1000"},
            {"years_left_out": True},
        ),
        ({}, {"link_ratio_exclusions": "year_ending,age_months,reason\n2022,24,A fire"}, {"no_link_ratio": True}),
        ({}, {"triangles": "year_ending,12,24,36\n2022,0,100,100\n2023,900,900,\n2024,900,,"}, {"thin_triangle": True}),
        ({}, {"losses": "year_ending,reported_losses\n2022,0"}, {"no_losses": True}),
        (
            {"credibility": 0.1},
            {"triangles": "year_ending,12,24,36\n2022,400,200,150\n2023,480,240,\n2024,560,,"},
            {"falling_losses": True},
        ),
        (
            {"credibility": 0.5, "projected_loss_trend": 0.03},
            {"rate_changes": "effective_date,change\n2015-01-01,0.03"},
            {"old_rates": False},
        ),
        ({"projected_loss_trend": 0.03}, {"rate_changes": "effective_date,change\n2015-01-01,0.03"}, {}),
    ],
)
def test_cautions_and_whether_they_make_the_answer_weak(work, selections, tables, cautions):
    found = work(INDICATIONS, selections, **tables)
    assert dict(found("rate_cautions", "caution, is_weak")) == cautions
    assert found.indication("is_weak") == any(cautions.values())


def test_every_default_in_use_is_listed_as_the_reference_declares_it(work):
    benchmark = for_each("scope", ["company", "benchmark"], "triangles")
    selections = {"loss_trend": None, "severity_trend": 0, "tail_factor///reported": None}
    found = dict(
        work("rate_defaults", selections, triangles=benchmark, expenses=EXPENSES)("rate_defaults", "name, value")
    )
    figures = {"policy_term_months": "12", "rates_in_effect_months": "12", "year_end_month": "12"}
    figures |= {"indication_method": "loss_ratio", "year_basis": "accident", "experience_years": "5"}
    figures |= {"premium_trend": "0", "frequency_trend": "0", "tail_factor": "1", "tail_fit_from_age": "0"}
    figures |= {"link_ratio_years": "5", "link_ratios_trimmed": "0", "link_ratios_volume_weighted": "1"}
    figures |= {"development_credibility": "1", "expense_years": "3", "fixed_share": "0", "loss_cost_modification": "1"}
    figures |= {"full_credibility_claims": "1082", "prior_indicated_change": "0", "prior_selected_change": "0"}
    assert {name: found.pop(name) for name in figures} == figures
    assert {each.name: each.default for each in (*INPUTS.keys, *INPUTS.selections) if each.name in figures} == figures
    assert (found.pop("trend_pivot_date"), found.pop("prior_effective_date")) == ("2024-07-01", "2024-07-01")
    assert found.keys() == {
        *("projected_premium_trend", "projected_loss_trend", "ultimate_weight", "year_weight_N"),
        *("credibility", "complement_change", "selected_change", "rate_changes", "loss_load"),
    }


def test_what_is_chosen_is_not_listed_as_a_default(work):
    found = work("rate_defaults", {"link_ratio_years": 5, "credibility": 1}, {"policy_term_months": 12})
    chosen = {"link_ratio_years", "credibility", "full_credibility_claims", "policy_term_months", "tail_factor"}
    assert chosen.isdisjoint(found("rate_defaults", "name"))
    assert "link_ratios_trimmed" in found("rate_defaults", "name")
