"""Relativities that statsmodels and glum found, on other people's data."""

import doctest

import pandas as pd
import pytest

import losscost
from losscost._base.paths import ROOT
from support import outside

# By folder: the file, and for each target its ratio and its weight.
BOOKS = {
    "minbias-uk-collision": ("cells.csv", {"": ("average_severity", "claim_count")}),
    "minbias-canada-merit": (
        "cells.csv",
        {
            "loss_cost": ("1000 * loss_000 / earned_car_years", "earned_car_years"),
            "frequency": ("claim_count / earned_car_years", "earned_car_years"),
            "loss_ratio": ("loss_000 / earned_premium_000", "earned_car_years"),
        },
    ),
    "portfolio-swedish-motor": (
        "cells.csv",
        {
            "frequency": ("claim_count / policy_years", "policy_years"),
            "severity": ("loss / claim_count", "claim_count"),
            "loss_cost": ("loss / policy_years", "policy_years"),
        },
    ),
    "records-french-motor": ("policies.csv.gz", {"frequency": ("ClaimNb / Exposure", "Exposure")}),
}


@pytest.mark.parametrize("name", BOOKS)
def test_every_expected_relativity_is_matched(name):
    file, targets = BOOKS[name]
    rows = pd.read_csv(outside(name) / file)
    answers = pd.read_csv(outside(name) / "expected_relativities.csv", dtype={"level": str})
    fits = answers.assign(target=answers.get("target", "")).groupby(["target", "method"])
    assert {target for target, _ in fits.groups} == set(targets)
    for (target, method), expected in fits:
        levels = expected[expected["factor"] != "base"]
        bases = levels[levels["value"] == (0 if method == "additive_balance" else 1)]
        ratio, weight = targets[target]
        fit = losscost.minimum_bias(
            rows.assign(ratio=rows.eval(ratio)),
            list(levels["factor"].unique()),
            "ratio",
            weight,
            method=method,
            base_levels=dict(zip(bases["factor"], bases["level"], strict=True)),
        )
        found = {(row.factor, str(row.level)): row.relativity for row in fit.relativities.itertuples()}
        wanted = {(row.factor, row.level): row.value for row in expected.itertuples()}
        assert found | {("base", "base"): fit.base} == pytest.approx(wanted, rel=1e-6), (target, method)


def test_the_worked_example_in_the_docs_runs():
    failed, attempted = doctest.testfile(
        str(ROOT / "docs" / "minimum-bias.md"), module_relative=False, encoding="utf-8"
    )
    assert attempted
    assert not failed
