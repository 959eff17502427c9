"""In a rate indication too, each change moves its own step and no other."""

from datetime import date

import duckdb
import pytest

from losscost._base.paths import RunKey
from losscost._bridge import walk
from losscost._kinds import kind_named
from support import store_built
from tiny_indications import for_each, write_review

TABLES = [
    *("rate_premiums", "rate_assumptions", "rate_part_assumptions", "rate_losses", "rate_development_factors"),
    *("rate_ultimate_weights", "rate_experience", "rate_indications", "rate_summary"),
]
SELECTIONS = {"loss_trend": 0.04, "premium_trend": 0.01, "full_credibility_claims": 3000, "fixed_share": 0.2}
EXPERIENCE = "year_ending,earned_premium,earned_exposure,claims\n{},1000,10,400\n{},1000,10,400\n{},{},10,{}"
TRIANGLES = "year_ending,12,24,36\n{},400,500,550\n{},480,600,\n{},{},,"
YEARS = 2022, 2023, 2024


@pytest.fixture
def bridge(tmp_path):
    """From one edit of the tiny review to another."""
    warehouse = duckdb.connect()

    def between(*edits):
        for name, edit in zip(("before", "after"), edits, strict=True):
            folder = write_review(tmp_path / name, **edit | {"selections": SELECTIONS | edit.get("selections", {})})
            store_built(warehouse, folder, TABLES)
        keys = RunKey("before", "Q"), RunKey("after", "Q")
        bridging = kind_named("rate_indication").bridging()
        found = walk.bridge(bridging.between(warehouse, *keys), warehouse, *keys)
        for row in found.rows:
            assert row.start + sum(row.moves.values()) == pytest.approx(row.end, abs=1e-12)
        return {step for row in found.rows for step, move in row.moves.items() if abs(move) > 1e-9}

    return between


@pytest.mark.parametrize(
    ("edit", "steps"),
    [
        ({"rate_changes": "effective_date,change\n2024-07-01,0.1"}, {"rate level"}),
        ({"triangles": TRIANGLES.format(*YEARS, 700)}, {"experience"}),
        ({"experience": EXPERIENCE.format(*YEARS, 1100, 400)}, {"experience"}),
        ({"selections": {"tail_factor///reported": 1.05}}, {"development"}),
        ({"selections": {"ultimate_weight///reported_cape_cod": 1}}, {"development"}),
        ({"selections": {"projected_loss_trend": 0.07, "premium_trend": 0.03}}, {"trend"}),
        ({"settings": {"effective_date": date(2026, 1, 1)}}, {"trend"}),
        ({"selections": {"loss_load///fees": 0.1, "provision///storms": 0.02}}, {"loads"}),
        ({"selections": {"profit_provision": 0.08, "fixed_share": 0.5}}, {"expenses"}),
        ({"selections": {"credibility": 0.2, "prior_indicated_change": 0.1}}, {"credibility"}),
        ({"experience": EXPERIENCE.format(*YEARS, 1000, 900)}, {"credibility"}),
        ({"selections": {"selected_ultimate///2024": 900}}, {"judgment"}),
        ({"selections": {"selected_change": 0.1}}, set()),
        # A year on, premium and losses have grown just as their trends said.
        (
            {
                "settings": {"evaluation_date": date(2025, 12, 31), "effective_date": date(2026, 7, 1)},
                "experience": EXPERIENCE.format(2023, 2024, 2025, 1000, 400).replace("1000", "1010"),
                "triangles": "year_ending,12,24,36\n2023,416,520,572\n2024,499.2,624,\n2025,582.4,,",
            },
            {"trend"},
        ),
    ],
)
def test_a_change_moves_its_own_step(bridge, edit, steps):
    assert bridge({}, edit) == steps


def test_a_new_coverage_comes_in_as_mix(bridge):
    def of(codes):
        tables = {name: for_each("coverage", codes, name) for name in ("experience", "triangles")}
        return tables | {"selections": {"loss_load/B//fees": 0.2}}

    assert bridge(of("A"), of("AB")) == {"mix"}


def test_without_premium_the_bridge_is_of_the_rate(bridge):
    before = {
        "settings": {"indication_method": "pure_premium"},
        "experience": "year_ending,earned_exposure\n2023,10\n2024,10",
        "selections": {"fixed_share": None},
    }
    assert bridge(before, before | {"selections": {"fixed_share": None, "loss_trend": 0.06}}) == {"trend"}
