"""The auto models on edited samples, against figures worked out by hand."""

import pytest

from losscost._base.errors import ReviewError
from support import built, edit_rows, keep_rows, replace_text, select

INDICATION = "select {} from auto_statewide_indications where line = 'trucks' and coverage = 'liability'"


def test_unrounded_ratios_do_not_change_when_losses_and_loss_costs_scale_alike(auto):
    def ratios():
        with built(auto, "auto_statewide_indications") as build:
            assert build.sql(INDICATION.format("indicated_change")).fetchone() == pytest.approx((0.116895,), abs=5e-7)
            found = build.sql(
                "select experience_ratio from auto_statewide_experience order by line, coverage, year_ending"
            )
            return [ratio for (ratio,) in found.fetchall()]

    def scale(*columns):
        return lambda row: {column: float(row[column]) * 3.7 for column in columns if row[column]}

    replace_text(auto / "review.toml", '"filing"', '"none"')
    before = ratios()
    edit_rows(auto / "reported_losses.csv", scale("losses", "wind_water_losses"))
    edit_rows(auto / "statewide_experience.csv", scale("aggregate_loss_costs"))
    assert len(before) == 42
    assert ratios() == pytest.approx(before, rel=1e-12)


def test_boundaries_of_credibility_year_plans_and_the_threshold(auto):
    claims = {("trucks", "liability"): 345, ("trucks", "otc"): 12000, ("trucks", "collision"): 0}
    edit_rows(
        auto / "statewide_experience.csv",
        lambda row: {"claims": claims.get((row["line"], row["coverage"]), row["claims"])},
    )
    select(auto, "no_change_threshold", 0.05, line="private_passenger")
    select(auto, "filed_change", 0.1, line="auto_dealers", coverage="otc")
    with built(auto, "auto_statewide_indications") as build:
        rows = build.sql("select line, coverage, years_used, credibility, filed_change from auto_statewide_indications")
        found = {(line, coverage): rest for line, coverage, *rest in rows.fetchall()}
        weights = build.sql(
            "select year_weight from auto_statewide_experience where (line, coverage) = ('trucks', 'liability') "
            "order by year_ending desc"
        )
        assert [weight for (weight,) in weights.fetchall()] == pytest.approx([0.3 / 0.75, 0.25 / 0.75, 0.2 / 0.75])
    assert found["trucks", "liability"][:2] == [3, 0.3]  # 1,035 of 11,500 is exactly 0.30 squared
    assert found["trucks", "otc"][:2] == [2, 1]
    assert found["trucks", "collision"] == [3, 0, 0.025]  # 1.040 / 1.015, from trend alone
    assert found["private_passenger", "liability"][2] == 0.05  # on the threshold, so it is filed
    assert found["private_passenger", "collision"][2] == 0
    assert found["auto_dealers", "otc"][2] == 0.1


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (lambda auto: select(auto, "lae_factor", None, coverage="otc"), "lae_factor"),
        (lambda auto: select(auto, "year_weight_3yr_1", 0.6), "add to 1"),
        (lambda auto: keep_rows(auto / "reported_losses.csv", lambda row: row["losses"] != "11605403"), "2019-06-30"),
        (lambda auto: keep_rows(auto / "triangles.csv", lambda row: row["age_months"] != "15"), "15 months"),
        (lambda auto: replace_text(auto / "review.toml", "= 2019-09-30", "= 2019-10-31"), "12 months apart"),
        (lambda auto: replace_text(auto / "reported_losses.csv", ",587598", ",9587598"), "wind_water_losses"),
        (lambda auto: replace_text(auto / "review.toml", "auto_dealers = 2018", "auto_dealers = 2022"), "auto_dealers"),
    ],
)
def test_what_the_method_calls_an_error_is_a_sentence(auto, edit, said):
    edit(auto)
    with pytest.raises(ReviewError, match=said), built(auto, "auto_statewide_indications"):
        pass
