"""What `check` says of a class plan and of records."""

import re

import pytest

from support import command, compute
from tiny_indications import for_each
from tiny_plans import PLAN, RECORDS, write_plan, write_records


def edited(table, old, new):
    text = (RECORDS | PLAN)[table]
    assert old in text
    return {table: text.replace(old, new)}


@pytest.mark.parametrize(
    ("selections", "tables", "status", "said"),
    [
        (
            {},
            edited("policies", "P2,b", "P2,c"),
            1,
            "policies.csv, row 3, column zone: 'c' is not in rating_factors.csv",
        ),
        ({}, edited("class_experience", "b,y", "B,y"), 1, "has 'B' where rating_factors.csv has 'b'"),
        ({}, edited("class_experience", "b,y", ",y"), 1, "row 5, column zone: it is empty; expected a or b"),
        ({}, edited("class_experience", "zone,", "zones,"), 1, "class_experience.csv has no column 'zone'"),
        ({}, edited("policies", "P2", "Subtotal"), 1, "row 3, column policy_id: this looks like a subtotal"),
        ({}, edited("rating_factors", "use,", "premium,"), 1, "'premium' already means something else in policies"),
        ({}, edited("rating_factors", "use,y", "Use,y"), 1, "would be one column"),
        ({}, edited("rating_factors", "zone,b,2", "zone,b,0"), 1, "column factor: 0 is out of range"),
        ({}, edited("class_experience", "a,y,200", "a,y,"), 1, "row 3, column earned_exposure: it is empty"),
        ({}, edited("class_experience", "earned_exposure", "cars"), 1, "no earned_exposure and no on_level_premium"),
        ({}, edited("class_experience", "claims", "n"), 1, "unless you select class_credibility_exposure"),
        ({}, edited("class_experience", "300,300", "300,"), 1, "row 3, column claims: it is empty"),
        ({}, {"class_experience": None}, 1, "class_experience.csv is missing"),
        ({}, {"rating_factors": None}, 1, "rating_factors.csv is missing"),
        ({}, {"class_experience": for_each("coverage", "A", PLAN["class_experience"])}, 1, "the row names no coverage"),
        ({}, {"rate_changes": "effective_date,change\n2020-01-01,0.1"}, 1, "experience.csv is missing"),
        ({"hold_factors///zones": 1}, {}, 1, "'zones' is not in rating_factors.csv; expected use or zone"),
        ({"hold_factors///zone=a": 1}, {}, 1, "'zone=a' names a level"),
        ({"selected_relativity///zone": 1}, {}, 1, "such as territory=01"),
        ({"selected_relativity///zone=c": 1}, {}, 1, "'c' is not in rating_factors.csv"),
        ({"relativity_change_minimum": 0.1}, {}, 1, "expected -1 to 0"),
        ({"policy_change_minimum": 0.2, "policy_change_maximum": 0.1}, {}, 1, "cannot be above its maximum"),
        ({"class_credibility_exposure": 5}, {}, 0, "class_credibility_claims is not used"),
        ({"large_loss_cap": 5}, {}, 1, "only a review of records reads it"),
        ({"class_credibility_claims": None}, {}, 0, "No mistakes found."),
        (
            {},
            {
                "class_experience": "zone,use,earned_exposure,on_level_premium,losses,claims\n"
                "a,x,1,9,1,1\nb,y,1,,1,1\na,y,1,9,1,1"
            },
            1,
            "row 3, column on_level_premium: it is empty, so the row is weighted by exposure",
        ),
    ],
)
def test_a_class_plan(checked, tmp_path, selections, tables, status, said):
    found, printed = checked(write_plan(tmp_path / "plan", selections, **tables))
    assert (found, said in printed) == (status, True), printed


def test_a_plan_alone_needs_no_selections_and_may_have_a_what_if(home, tmp_path):
    folder = write_plan(tmp_path / "plan", {"class_credibility_claims": None})
    (tmp_path / "held.csv").write_text("name,key,value\nhold_factors,zone,1", encoding="utf-8")
    compute(home, folder, what_if=tmp_path / "held.csv")
    (folder / "selections.csv").write_text("name,value", encoding="utf-8")
    compute(home, folder)
    printed = command(home, "diff", "plan", "--from", "held", "--to", "base").stdout
    assert "no indicated change" in printed
    assert re.search(r"Factor, zone b +2.00 +3.17 ", printed), printed
    assert re.search(r"Base rates and policies.*Base rate +[-+][\d.]+% +-[\d.]+%", printed, re.S), printed


NO_UNITS = edited("premiums", "units", "cars")
LOADS = "load,year_ending,amount,losses\n{},2010,1,10"


@pytest.mark.parametrize(
    ("selections", "settings", "tables", "status", "said"),
    [
        ({}, {}, NO_UNITS, 1, "row 5, column units: it is empty, and the class plan needs exposure"),
        ({"current_average_premium": 9}, {}, NO_UNITS | {"rating_factors": None}, 1, "current_average_premium needs"),
        ({}, {}, NO_UNITS | {"rating_factors": None}, 0, "No mistakes found"),
        (
            {},
            {},
            edited("premiums", "3650,1,a", "3650,,a"),
            0,
            "row 2, column units: it is empty, so the row counts as 1",
        ),
        ({}, {}, edited("premiums", "-1800,-1", "-1800,1"), 0, "adds exposure, though the premium is negative"),
        ({}, {}, edited("premiums", "P1,", ","), 0, "so the row is not among the policies"),
        ({}, {}, edited("premiums", "2140,1,b", "2140,1,z"), 1, "row 8, column zone: 'z' is not in"),
        ({}, {}, edited("claim_transactions", "P2,a", "P2,z"), 1, "row 8, column zone: 'z' is not in"),
        ({}, {}, edited("claim_transactions", "P3,,,2024-11-01,2025", "P3,,yes,2024-11-01,2025"), 1, "is_catastrophe"),
        (
            {},
            {},
            edited("claim_transactions", "P3,,,2024-11-01,2025", "P3,a,,2024-11-01,2025"),
            1,
            "column zone: claim",
        ),
        ({}, {}, edited("claim_transactions", "3,,damage", "3,,"), 1, "name the part in every row"),
        ({}, {}, {"experience": "year_ending,earned_premium\n2024,5"}, 1, "the records give this"),
        ({}, {}, {"triangles": "year_ending,12\n2024,5"}, 1, "every row needs the scope benchmark"),
        ({}, {}, {"policies": PLAN["policies"]}, 1, "cannot stand beside records/"),
        ({}, {}, {"loss_loads": LOADS.format("Catastrophe")}, 1, "would be charged beside catastrophe"),
        ({}, {}, {"loss_loads": LOADS.format("cats")}, 0, "'cats' is charged beside catastrophe"),
        ({"loss_load///large_losses": 0.1}, {}, {}, 0, "'large_losses' is charged beside large_loss"),
        ({}, {"year_basis": "policy"}, {}, 1, "summed by accident year"),
        ({}, {"policy_term_months": 6}, {}, 0, "the usual term in records/premiums.csv is 12 months"),
        ({"load_years///catastrophe": 9, "selected_factor_12//injury/paid": 2}, {}, {}, 0, "No mistakes found"),
    ],
)
def test_records(checked, tmp_path, selections, settings, tables, status, said):
    found, printed = checked(write_records(tmp_path / "book", selections, settings, **tables), accepting=not status)
    assert (found, said in printed) == (status, True), printed
