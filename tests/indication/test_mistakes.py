"""What is refused, with what to write; and what is left out, with a warning."""

from datetime import date

import pytest

from losscost._base.errors import ReviewError
from tiny_indications import for_each, write_review

TWO_PARTS = {"triangles": for_each("part", ["indemnity", "medical"], "triangles")}
TWO_BASES = {"triangles": for_each("basis", ["reported", "paid"], "triangles")}
POINTS = "measure,period_ending,value\n" + "".join(f"severity,{2021 + n},{100 * 1.05**n}\n" for n in range(4))


@pytest.fixture
def check(tmp_path, checked):
    return lambda selections, tables, **how: checked(write_review(tmp_path / "review", selections, **tables), **how)


@pytest.mark.parametrize(
    ("selections", "tables", "said"),
    [
        ({"loss_trend": None}, {}, "Add a row with the name loss_trend and a value such as 0.04"),
        ({"loss_trend": None}, {"trend_points": POINTS}, "severity: +5.0% on 4 points"),
        ({"loss_trend": None, "loss_trend//medical": 0}, TWO_PARTS, "a loss trend is missing for indemnity"),
        ({"projected_severity_trend": 0.02}, {}, "Add projected_frequency_trend, or use projected_loss_trend"),
        ({"profit_provision": None}, {}, "Add a row with the name profit_provision and a value such as 0.05"),
        ({"expense_ratio///all": None}, {}, "Add a row with the name expense_ratio, a key such as commission"),
        ({"expense_ratio": 0.1}, {}, "expense_ratio needs a key"),
        ({"expense_ratio///other": 0.7}, {}, "come to 100% of premium or more"),
        ({"expense_ratio///all": 25}, {}, "0.25"),
        ({"year_weight_1": 0.5, "year_weight_2": 0.4}, {}, "add to 0.9. They must add to 1"),
        ({"year_weight_1": 0.5, "year_weight_3": 0.5}, {}, "lack year_weight_2"),
        ({"ultimate_weight_12///reported_cape_cod": 0.5}, {}, "add to 0.5. They must add to 1"),
        ({"ultimate_weight///cape_cod": 1}, {}, "reported_cape_cod"),
        ({"tail_factor": 1.01}, TWO_BASES, "tail_factor must name a basis"),
        ({"expected_loss_ratio": 0.6}, TWO_PARTS, "expected_loss_ratio must name a part"),
        ({"selected_ultimate///2024": 600}, TWO_PARTS, "selected_ultimate must name a part"),
        (
            {},
            {"triangles": "year_ending,12,15,24\n2022,400,,500\n2023,400,450,"},
            "Put a valuation that is off the grid in the losses file",
        ),
        ({}, {"triangles": None}, "triangles.csv and losses.csv are both missing"),
        ({}, {"experience": "year_ending,earned_exposure\n2024,10"}, 'set indication_method = "pure_premium"'),
        ({}, {"experience": for_each("coverage", "AB", "experience")}, "the row names no coverage; expected A or B"),
        ({}, TWO_PARTS | {"losses": "year_ending,reported_losses\n2024,9"}, "name the part in every row"),
        ({}, {"settings": {"effective_date": None}}, "effective_date"),
    ],
)
def test_check_refuses(check, selections, tables, said):
    status, printed = check(selections, tables)
    assert status == 1
    assert said in printed


@pytest.mark.parametrize(
    ("selections", "tables", "said"),
    [
        (
            {},
            {"settings": {"evaluation_date": date(2024, 6, 30)}, "triangles": "year_ending,18,30\n2022,4,5\n2023,4,"},
            "2024-12-31 is not complete at 2024-06-30",
        ),
        ({"experience_years": 2}, {"triangles": "year_ending,12,24\n2023,1,2\n2024,1,2"}, "is not yet 24 months old"),
        ({}, {"rate_changes": "effective_date,change\n2025-07-01,0.1"}, "is not before the new rates"),
        ({}, {"losses": "year_ending,reported_losses\n2019,5"}, "has no year ending 2019-12-31"),
        ({}, {"link_ratio_exclusions": "year_ending,age_months,reason\n2024,12,x"}, "so nothing is excluded"),
        ({}, {"experience": "year_ending,earned_premium\n2022,9\n2023,9"}, "2024-12-31, so that year is not used"),
        ({"selected_factor_48": 1.1}, {}, "selected_factor_48"),
        ({"severity_trend": 0.1}, {}, "is not used: a loss_trend that is as specific comes first"),
        ({"expected_pure_premium": 60}, {}, "it is expected_loss_ratio that counts"),
    ],
)
def test_check_warns(check, selections, tables, said):
    status, printed = check(selections, tables, accepting=True)
    assert status == 0
    assert said in printed


def test_the_tiny_review_itself_is_clean(check):
    status, printed = check({}, {})
    assert (status, "arning" in printed) == (0, False)


@pytest.mark.parametrize(
    ("selections", "method", "experience", "said"),
    [
        ({"credibility": 0.5}, "pure_premium", "earned_exposure\n2024,10", "Select complement_pure_premium"),
        ({"fixed_share": 0.5}, "pure_premium", "earned_exposure\n2024,10", "select fixed_expense_per_exposure"),
        ({"fixed_expense_per_exposure": 5}, "loss_ratio", "earned_premium\n2024,10", "needs earned_exposure"),
        ({}, "loss_ratio", "earned_premium\n2024,0", "No coverage has data that can give an indication"),
    ],
)
def test_a_run_refuses(work, selections, method, experience, said):
    with pytest.raises(ReviewError, match=said):
        work("rate_indications", selections, {"indication_method": method}, experience=f"year_ending,{experience}")
