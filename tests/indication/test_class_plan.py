"""Relativities, the base rate and each policy's change, by hand. Each edge case is a coverage of one review."""

import textwrap

import pandas as pd
import pytest
from pytest import approx

from losscost._base.errors import ReviewError
from losscost._kernels.solver.methods import ADDITIVE, METHODS
from losscost._kinds.indication.codes import MINIMUM_BIAS_METHODS
from support import outside
from tiny_indications import SELECTIONS, TABLES, for_each
from tiny_plans import PLAN, write_plan

LEVELS = ["x", "y", "a", "b"]


def tables_of(**coverages):
    """The plan once for each coverage, with the rows that it adds to each table."""
    return {
        name: "\n".join(
            [
                for_each("coverage", coverages, text),
                *(f"{code},{row}" for code, more in coverages.items() for row in more.get(name, ())),
            ]
        )
        for name, text in PLAN.items()
    }


def of(review, coverage, column, table="rate_relativities"):
    return review(table, column, f"coverage = '{coverage}'")


def test_relativities(whole, tmp_path):
    selections = {"class_credibility_claims/partial": 1600, "class_credibility_exposure/exposure//zone": 1200}
    selections |= {"hold_factors/held//use": 1, "relativity_decimals/held": 0, "relativity_decimals/rounded": 1}
    selections |= {"relativity_change_maximum/limited//zone": 0.1, "class_credibility_claims/rounded": 1600}
    selections |= {"selected_relativity/picked//Zone = b": 3}
    tables = tables_of(
        **{code: {} for code in ("plain", "partial", "exposure", "held", "limited", "rounded", "picked")},
        unexposed={"rating_factors": ["zone,c,3", "zone,d,1"], "class_experience": ["c,x,0,70,1"]},
        claim_free={"rating_factors": ["zone,c,1"], "class_experience": ["c,x,100,0,0"]},
        recovered={"rating_factors": ["zone,c,1"], "class_experience": ["c,x,60,-9,0", "c,x,40,4,1"]},
    )
    review = whole(write_plan(tmp_path / "plan", selections, **tables))

    # The weighted means are 4 / 3 for use and 5 / 3 for zone. Use is a new variable, whose heaviest level is y.
    assert of(review, "plain", "level") == LEVELS
    assert of(review, "plain", "fitted_change") == approx([-0.25, 0.125, -0.4, 0.2])
    assert of(review, "plain", "is_base_level") == [False, True, True, False]
    assert of(review, "plain", "indicated_factor") == of(review, "plain", "proposed_factor") == approx([2 / 3, 1, 1, 4])

    assert of(review, "partial", "credibility") == approx([0.5, 1, 0.5, 1])
    assert of(review, "partial", "proposed_factor") == approx([0.875 / 1.125, 1, 1, 2 * 1.2 / 0.8])
    assert of(review, "rounded", "proposed_factor") == [0.8, 1, 1, 3]
    assert of(review, "exposure", "credibility") == approx([1, 1, 0.5, 0.5])

    assert of(review, "held", "fitted_change") == [None, None, approx(-0.4), approx(0.2)]
    assert of(review, "held", "proposed_factor") == [1, 1, 1, 4]
    # b is held at 1.1, so a, with half its weight, must be 0.8.
    assert of(review, "limited", "limited_change")[2:] == approx([-0.2, 0.1])
    assert of(review, "limited", "proposed_factor, is_limited")[3] == (approx(2 * 1.1 / 0.8), True)
    assert of(review, "picked", "indicated_factor, proposed_factor")[3] == (approx(4), 3)

    # A level with no exposure moves as the average does, which is 1 / 0.6 against the base level.
    assert of(review, "unexposed", "fitted_change, credibility")[4:] == [(None, 0)] * 2
    assert of(review, "unexposed", "proposed_factor")[2:] == approx([1, 4, 3 / 0.6, 1 / 0.6])
    assert "unexposed: 1 of them, with losses of 70.00, such as use=x, zone=c" in review.warning("not above 0")

    for coverage in ("claim_free", "recovered"):
        assert of(review, coverage, "fitted_change")[2:] == approx([1 / 1.5 - 1, 2 / 1.5 - 1, -1])
        assert of(review, coverage, "credibility, proposed_factor")[4] == (0, approx(1.5))
        assert f"{coverage} / zone: c" in review.warning("no losses")
    assert "recovered: 1 of them, with losses of -5.00" in review.warning("below 0")
    assert len(set(review("run_warnings", "summary"))) == 3


def test_the_base_rate_and_each_policy(whole, tmp_path):
    selections = {"selected_change": 0.1, "policy_change_maximum/limited": 0.25, "policy_change_minimum/both": -0.1}
    selections |= {"policy_change_maximum/both": 0.25, "policy_change_maximum/cells": 0.25}
    cancelled = {"policies": ["P4,a,x,0.1", "P4,a,x,0.2", "P4,a,x,-0.3", "P5,b,y,-40"]}
    tables = tables_of(plain={}, limited={}, both={}, cancelled=cancelled, cells={})
    tables["policies"] = "\n".join(row for row in tables["policies"].splitlines() if not row.startswith("cells"))
    review = whole(write_plan(tmp_path / "plan", selections, **tables))

    # At the proposed factors the policies pay 100 x 2 / 3, 200 x 2, and 100 + 200 x 4 / 3: in all, 2,500 / 3.
    ratios, k = [2 / 3, 2, 11 / 9], 1.1 * 0.72
    for coverage in ("plain", "cancelled"):
        found = of(review, coverage, "off_balance_factor, base_rate_change, uncapped_change", "rate_base_rates")
        assert found == [approx((0.72, k - 1, 0.1))]
        assert of(review, coverage, "current_premium", "rate_policy_impacts") == [100, 200, 300]
        assert of(review, coverage, "change", "rate_policy_impacts") == approx([k * each - 1 for each in ratios])
    assert "cancelled: 2 of them, such as P4" in review.warning("policies are left out")
    assert of(review, "plain", "change_from, policies", "rate_impact_bands") == [(-0.5, 1), (-0.05, 1), (0.55, 1)]

    k = (660 - 250) / (1300 / 3)
    assert of(review, "limited", "change", "rate_policy_impacts") == approx([k * 2 / 3 - 1, 0.25, k * 11 / 9 - 1])
    assert of(review, "limited", "uncapped_change", "rate_base_rates") == approx([k / 0.72 - 1])
    assert "limited: +31.4%, against +10.0%" in review.warning("lapse")
    assert of(review, "both", "proposed_premium", "rate_policy_impacts") == approx([90, 250, 320])
    assert of(review, "both", "change_from", "rate_impact_bands") == [-0.1, 0.05, 0.25]
    summary = (
        "premium_change, policies_affected, largest_change, smallest_change, policies_at_maximum, policies_at_minimum"
    )
    assert of(review, "both", summary, "rate_impact_summary") == [approx((60, 3, 0.25, -0.1, 1, 1))]
    [(levels, changes)] = review("rate_policy_movers", "levels, factor_changes", "coverage || policy_id = 'bothP3'")
    assert (levels, changes) == ({"use": "x, y", "zone": "a, b"}, approx({"use": -2 / 9, "zone": 2 / 3}))

    new = 100 * 2 / 3 + 200 + 200 * 4 / 3 + 400 * 2
    assert of(review, "cells", "base_rate_change", "rate_base_rates") == approx([1.1 * 900 / new - 1])
    assert of(review, "cells", "policy_id", "rate_policy_impacts") == []
    assert "cells" in review.warning("do not apply")


def test_a_plan_takes_its_coverages_change_unless_that_is_passed_over(whole, tmp_path):
    tables = tables_of(priced={}, empty={}, alone={})
    tables["experience"] = for_each("coverage", ["priced"], "experience") + "\nempty,2024,0,0,0"
    tables["triangles"] = for_each("coverage", ["priced"], "triangles")
    review = whole(write_plan(tmp_path / "plan", SELECTIONS, **tables))
    assert review("rate_base_rates", "coverage, selected_change") == [("alone", 0), ("priced", approx(0.66 / 0.7 - 1))]
    assert set(review("rate_relativities", "coverage")) == {"alone", "priced"}
    assert "'alone' is not in experience.csv" in review.warning("overall change of 0")


def test_with_no_selected_change_there_are_factors_and_no_base_rate(whole, tmp_path):
    tables = TABLES | {"experience": "year_ending,earned_exposure,claims\n2024,10,2000"}
    review = whole(write_plan(tmp_path / "plan", SELECTIONS, {"indication_method": "pure_premium"}, **tables))
    assert review("rate_base_rates", "off_balance_factor, base_rate_change") == [(approx(0.72), None)]
    assert review("rate_policy_impacts", "policy_id") == []
    assert "needs a selected_change" in review.warning("no new base rate")


def test_coverages_have_their_own_variables_and_premium_weights_a_row(whole, tmp_path):
    odd = 'Driver\'s "age"; -- {{ 1 }}'
    quoted = odd.replace('"', '""')
    tables = {
        "rating_factors": f'coverage,variable,level,factor\nA,"{quoted}",007,2\nA,"{quoted}",7,3\nB,zone,<b>,1',
        "class_experience": "coverage,drivers_age_1,Zone,on_level_premium,earned_exposure,losses,claims\n"
        'A, 007,,300,1,90,1\nA,"=""7""",junk,100,1,60,1\nB,,<b>,5,1,0,0\nTotal,Total,,405,3,150,2',
        "policies": None,
    }
    review = whole(write_plan(tmp_path / "plan", **tables))
    assert review("rate_relativities", "variable, level, is_base_level, proposed_factor") == [
        (odd, "007", True, 2),
        (odd, "7", False, approx(6)),
        ("zone", "<b>", True, 1),
    ]


def with_regions(row):
    return f"{row},{'region' if row.startswith('zone') else row[0].upper()}"


@pytest.mark.parametrize(
    ("selections", "settings", "tables", "said"),
    [
        (
            {},
            {},
            {
                "rating_factors": textwrap.dedent(PLAN["rating_factors"]) + "region,A,1\nregion,B,1",
                "class_experience": "\n".join(map(with_regions, PLAN["class_experience"].split())),
                "policies": None,
            },
            "factors 'region', 'zone' are aliased.*hold_factors",
        ),
        (
            {},
            {},
            {"class_experience": "zone,use,earned_exposure,losses,claims\na,x,1,1,1\na,y,1,0,0\nb,y,1,1,1"},
            "did not converge.*use.*zone",
        ),
        (
            {},
            {"minimum_bias_method": "gamma"},
            {"class_experience": PLAN["class_experience"].replace("a,x,100,100", "a,x,100,0")},
            "gamma needs losses above 0 in every cell, and 1 of the 4",
        ),
        (
            {"selected_change": 0.1, "policy_change_minimum": -0.2, "policy_change_maximum": 0.05},
            {},
            {},
            r"is \+10.00%.* only change from -20.0% to \+5.0%",
        ),
        ({"policy_change_minimum": 0.02}, {}, {}, r"only change from \+2.0% upwards"),
        ({}, {}, {"policies": "policy_id,zone,use,premium\nP,a,x,100\nP,b,y,-90"}, "policy P add up to 10.0 now"),
        (
            {"relativity_decimals": 0},
            {},
            {"class_experience": PLAN["class_experience"].replace("b,x,100,400", "b,x,100,40")},
            "use x is .* rounds to 0",
        ),
    ],
    ids=["aliased", "runaway", "gamma", "limits", "minimum", "offset", "rounding"],
)
def test_what_has_no_answer_stops_the_run(whole, tmp_path, selections, settings, tables, said):
    with pytest.raises(ReviewError, match=said):
        whole(write_plan(tmp_path / "plan", selections, settings, **tables))


def test_the_methods_are_the_solvers_multiplicative_ones():
    assert set(MINIMUM_BIAS_METHODS) == {name for name, method in METHODS.items() if method is not ADDITIVE}


@pytest.mark.parametrize(
    ("name", "file", "target", "method", "losses", "exposure"),
    [
        ("portfolio-swedish-motor", "cells.csv", "frequency", "balance", "claim_count", "policy_years"),
        ("portfolio-swedish-motor", "cells.csv", "loss_cost", "balance", "loss", "policy_years"),
        ("portfolio-swedish-motor", "cells.csv", "loss_cost", "tweedie_1.5", "loss", "policy_years"),
        ("records-french-motor", "policies.csv.gz", "frequency", "balance", "ClaimNb", "Exposure"),
    ],
)
def test_other_peoples_fits_come_out_of_a_review_folder(whole, tmp_path, name, file, target, method, losses, exposure):
    rows = pd.read_csv(outside(name) / file)
    answers = pd.read_csv(outside(name) / "expected_relativities.csv", dtype={"level": str})
    expected = answers.query("target == @target and method == @method and factor != 'base'")
    claims = rows["ClaimNb" if "ClaimNb" in rows else "claim_count"]
    tables = {
        "rating_factors": expected[["factor", "level"]].set_axis(["variable", "level"], axis=1).assign(factor=1),
        "class_experience": rows[list(expected["factor"].unique())].assign(
            earned_exposure=rows[exposure], losses=rows[losses], claims=claims
        ),
    }
    files = {table: frame.to_csv(index=False) for table, frame in tables.items()}
    review = whole(write_plan(tmp_path / "plan", {}, {"minimum_bias_method": method}, policies=None, **files))

    found = {
        (variable, level): x for variable, level, x in review("rate_relativities", "variable, level, proposed_factor")
    }
    bases = {row.factor: found[row.factor, row.level] for row in expected.itertuples() if row.value == 1}
    wanted = {(row.factor, row.level): row.value for row in expected.itertuples()}
    assert {key: factor / bases[key[0]] for key, factor in found.items()} == approx(wanted, rel=1e-6)
