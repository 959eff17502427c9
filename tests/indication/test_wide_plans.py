"""Plans with thousands of levels. The benchmarks time them; these hold them to their values and to a small memory."""

import pytest

from losscost._base.machine import MEMORY_VARIABLE
from support import compute, evaluated, query, value
from tiny_plans import write_plan

ZIP_CODES = [f"{number:05}" for number in range(5_000)]


def write_wide(folder, selections=None):
    """Every other ZIP code has twice the losses, and no present factor says so. Only `car` also rates by use."""
    cells = [("home", code, "") for code in ZIP_CODES] + [("car", code, use) for code in ZIP_CODES for use in "xy"]
    factors = [f"{coverage},zip,{code},1" for coverage in ("home", "car") for code in ZIP_CODES]
    experience = (f"{','.join(cell)},1,{100 + 100 * (int(cell[1]) % 2)},1" for cell in cells)
    return write_plan(
        folder,
        selections,
        rating_factors="\n".join(["coverage,variable,level,factor", *factors, "car,use,x,1", "car,use,y,1"]),
        class_experience="\n".join(["coverage,zip,use,earned_exposure,losses,claims", *experience]),
        policies="\n".join(["coverage,zip,use,policy_id,premium", *(f"{a},{b},{c},P{b}{c},300" for a, b, c in cells)]),
    )


@pytest.mark.usefixtures("despite_stops")
def test_each_row_is_published_with_its_own_levels_in_little_memory(tmp_path, home, monkeypatch):
    monkeypatch.setenv(MEMORY_VARIABLE, "0.3")
    compute(home, write_wide(tmp_path / "wide"))
    named = "select coverage, levels from rate_policies where policy_id in ('P04999', 'P00001y') order by coverage"
    assert query(home, named) == [("car", {"use": "y", "zip": "00001"}), ("home", {"zip": "04999"})]
    is_own = "policy_id = concat('P', levels['zip'], levels['use'])"
    assert value(home, f"select count(*) from rate_policies where {is_own}") == 15_000
    by_parity = (
        "select levels['zip']::integer % 2, losses, count(*) from rate_class_experience group by all order by all"
    )
    assert query(home, by_parity) == [(0, 100, 7_500), (1, 200, 7_500)]
    premiums = "select distinct policy_id[2:6]::integer % 2, round(proposed_premium, 6) from rate_policy_impacts"
    assert sorted(query(home, premiums)) == [(0, 200), (1, 400)]


def test_a_level_takes_its_own_selection_and_its_coverages_first(tmp_path):
    chosen = {f"selected_relativity///zip={code}": 1 + int(code) / 1000 for code in ZIP_CODES[::100]}
    chosen["selected_relativity/car//zip=04900"] = 3
    review = evaluated(write_wide(tmp_path / "wide", chosen))
    factors = (
        "select coverage, level, round(proposed_factor, 9) from rate_relativities where level in ('04900', '04901')"
    )
    assert sorted(review.rows(factors)) == [
        ("car", "04900", 3),
        ("car", "04901", 2),
        ("home", "04900", 5.9),
        ("home", "04901", 2),
    ]
    assert review.value("select count(*) from rate_relativities where is_selected") == 100
