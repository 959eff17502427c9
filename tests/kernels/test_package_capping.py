import numpy as np
import pandas as pd
import pytest

from losscost._base.errors import ReviewError
from losscost._kinds.package.kernels.capping import cap_package_factors

KEYS = ["type_of_policy", "side"]


def frames(*rows):
    """Both inputs, from rows of type of policy, side, base, IPMF and whether the coverage is multistate."""
    implicit = pd.DataFrame(rows, columns=[*KEYS, "base_loss_costs", "indicated_ipmf", "multistate"])
    implicit = implicit.assign(coverage=[f"c{row:02}" for row in range(len(rows))], ipmf_minimum=0.5, ipmf_maximum=1.5)
    revenue = implicit["base_loss_costs"] * implicit["indicated_ipmf"]
    groups = implicit.assign(revenue=revenue).groupby(KEYS, as_index=False)
    factors = groups.agg(
        base_loss_costs=("base_loss_costs", "sum"), revenue=("revenue", "sum"), plain=("indicated_ipmf", "mean")
    )
    indicated = (factors.pop("revenue") / factors["base_loss_costs"]).fillna(factors.pop("plain"))
    return factors.assign(indicated_pmf=indicated, pmf_maximum=1.0), implicit


def cap(*rows):
    targets, capped = cap_package_factors(*frames(*rows), True)
    return targets.set_index(KEYS), capped["capped_ipmf"].tolist()


@pytest.mark.parametrize("seed", range(15))
def test_caps_hold_and_revenue_is_kept_or_reported_in_any_order(seed):
    random = np.random.default_rng(seed)
    factors, implicit = frames(
        *(
            (top, side, random.uniform(1, 1e6) * (random.random() > 0.1), random.uniform(0.5, 1.5), is_multistate)
            for top in "1234"
            for side in ("property", "liability")
            for is_multistate in (False, False, True)
            if random.random() > 0.3
        )
    )
    targets, capped = cap_package_factors(factors, implicit, False)
    pmfs, ipmfs = factors.merge(targets).set_index(KEYS), implicit.merge(capped).set_index(KEYS)
    assert (pmfs["target_pmf"] <= 1).all()
    assert ipmfs["capped_ipmf"].between(0.5, 1.5).all()
    assert (ipmfs["capped_ipmf"] == ipmfs["indicated_ipmf"])[ipmfs["multistate"]].all()

    revenue = pmfs["base_loss_costs"] * pmfs["target_pmf"]
    indicated = pmfs["base_loss_costs"] @ pmfs["indicated_pmf"]
    assert revenue.sum() + pmfs["unplaced_revenue"].sum() == pytest.approx(indicated, rel=1e-12)
    followed = (ipmfs["base_loss_costs"] * ipmfs["capped_ipmf"]).groupby(KEYS).sum()
    assert (followed - revenue).abs().tolist() == pytest.approx(pmfs["ipmf_shortfall"].tolist(), abs=1e-6)

    shuffled = cap_package_factors(*(rows.sample(frac=1, random_state=seed) for rows in (factors, implicit)), False)
    assert shuffled[0].equals(targets)
    assert shuffled[1].equals(capped)


def test_excess_goes_first_to_the_other_side_and_then_to_its_own():
    targets, ipmfs = cap(
        ("35", "property", 100, 1.3, False),
        ("35", "liability", 100, 0.9, False),
        ("36", "property", 100, 0.95, False),
        ("37", "property", 100, 0.6, False),
        ("37", "liability", 100, 0.7, False),
    )
    assert ipmfs == [1, 1, 1, 0.75, 0.7]
    assert (targets[["unplaced_revenue", "ipmf_shortfall"]] == 0).all(axis=None)


def test_unplaced_revenue_is_shared_among_the_factors_it_came_from():
    targets, _ = cap(
        ("31", "property", 100, 1.3, False), ("32", "property", 100, 1.1, False), ("33", "property", 100, 0.8, False)
    )
    assert targets["unplaced_revenue"].tolist() == pytest.approx([15, 5, 0])


def test_a_factor_without_a_base_is_only_held_to_the_maximum():
    targets, _ = cap(
        ("31", "liability", 0, 0.7, False),
        ("31", "property", 100, 1.1, False),
        ("32", "property", 0, 0.8, False),
        ("33", "property", 0, 1.2, False),
        ("34", "property", 100, 0.8, False),
    )
    assert targets["target_pmf"].tolist() == pytest.approx([0.7, 1, 0.8, 1, 0.9])


def test_revenue_that_the_ipmfs_cannot_follow_is_reported():
    targets, ipmfs = cap(("31", "property", 900, 1.2, True), ("31", "property", 100, 1.2, False))
    assert ipmfs == [1.2, 0.5]
    assert targets["ipmf_shortfall"].tolist() == pytest.approx([130])


def test_a_missing_factor_is_refused_by_name():
    factors, implicit = frames(("31", "property", 100, 1.1, False), ("32", "property", 100, 0.8, False))
    with pytest.raises(ReviewError, match=r"indicated_pmf must be a number.*type_of_policy 32, side property"):
        cap_package_factors(factors.assign(indicated_pmf=[1.1, np.nan]), implicit, True)
    with pytest.raises(ReviewError, match=r"needs a package factor.*type_of_policy 32"):
        cap_package_factors(factors.iloc[:1], implicit, True)


def test_no_factors_give_empty_typed_frames():
    inputs = frames(("31", "property", 100, 1.1, False))
    empties = cap_package_factors(*(rows.iloc[:0] for rows in inputs), True)
    for empty, full in zip(empties, cap_package_factors(*inputs, True), strict=True):
        assert empty.empty
        assert empty.dtypes.equals(full.dtypes)
