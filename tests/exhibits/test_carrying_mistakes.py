"""A change that is carried forward in part, or not at all, is named."""

import re
import shutil
from datetime import date

import pytest

from losscost._base.paths import Home, RunKey
from losscost._engine.ledger import Ledger
from losscost._runs.continuity import carrying_warnings
from losscost._runs.exhibits import write_exhibits
from losscost._warehouse.locks import set_lock
from support import (
    AUTO,
    PACKAGE,
    compute,
    copy_review,
    evaluated,
    keep_rows,
    query,
    read_rows,
    replace_text,
    select,
    write_rows,
)
from tiny_indications import write_review
from tiny_plans import write_plan

NEXT_YEAR = {"effective_date": date(2026, 7, 1)}


def warned(home, folder, quarter=None):
    evaluation = evaluated(folder, quarter).evaluation
    found = carrying_warnings(home, evaluation.connection, evaluation.review, Ledger(is_kept=True))
    return {each.name: " ".join(other.rows[0] for other in found if other.name == each.name) for each in found}


def stored(home, folder):
    key = compute(home, folder)
    write_exhibits(home, key)
    return home.exhibits_of(key)


def carry(exhibits, folder, *names):
    for file in [exhibits / f"{name}.csv" for name in names] or exhibits.glob("*.csv"):
        shutil.copy(file, folder / "records" if file.stem == "loss_cost_changes" else folder)
    return folder


def whom(text):
    return set(re.findall(r"(?:trucks|private_passenger|auto_dealers|garagekeepers) (?:liability|otc|collision)", text))


GARAGES = {f"{line} {coverage}" for line in ("auto_dealers", "garagekeepers") for coverage in ("otc", "collision")}


@pytest.mark.usefixtures("despite_stops")
def test_a_lines_own_prior_date_must_move_too(reviewed, exhibits_of, home, tmp_path):
    shutil.copy(Home(reviewed / "home").warehouse, home.warehouse)
    folder = carry(exhibits_of(AUTO.name), copy_review(AUTO, tmp_path))
    replace_text(folder / "review.toml", "\neffective_date = 2021-01-01", "\neffective_date = 2022-01-01")
    replace_text(folder / "review.toml", "prior_effective_date = 2020-01-01", "prior_effective_date = 2021-01-01")
    found = warned(home, folder)
    assert list(found) == ["old_prior_date"]
    assert whom(found["old_prior_date"]) == GARAGES

    # The run replaces the one that it was carried from, and the warning stays.
    compute(home, folder)
    assert warned(home, folder) == found
    replace_text(folder / "review.toml", "2018-01-01", "2021-01-01")
    assert warned(home, folder) == {}


def test_the_garages_changes_must_come_with_their_loss_costs(reviewed, exhibits_of, tmp_path):
    home, exhibits = Home(reviewed / "home"), exhibits_of("auto_records")
    folder = carry(exhibits, copy_review(reviewed / "auto_records", tmp_path, "next"), "present_loss_costs")
    pair = "line || ' ' || replace(coverage, 'comprehensive', 'otc')"
    changed = f"select {pair} from latest.auto_loss_costs where review = 'auto_records' and loss_cost_change <> 0"
    expected = GARAGES & {pair for (pair,) in query(home, changed)}
    assert whom(warned(home, folder)["applied_twice"]) == expected != set()
    assert "applied_twice" not in warned(home, carry(exhibits, folder))


def test_a_differential_that_is_still_selected(reviewed, exhibits_of, tmp_path):
    home, folder = Home(reviewed / "home"), carry(exhibits_of(PACKAGE.name), copy_review(PACKAGE, tmp_path))
    assert warned(home, folder) == {
        "old_selection": "The change of a stored run is carried forward for products, and differential is still "
        "selected as it was in that run."
    }
    keep_rows(folder / "selections.csv", lambda row: row["name"] != "differential")
    assert warned(home, folder) == {}


@pytest.mark.usefixtures("despite_stops")
def test_a_mended_warning_does_not_pass_to_a_like_name_or_another_file(reviewed, exhibits_of, home, tmp_path):
    shutil.copy(Home(reviewed / "home").warehouse, home.warehouse)
    folder = carry(exhibits_of(PACKAGE.name), copy_review(PACKAGE, tmp_path))
    keep_rows(folder / "selections.csv", lambda row: row["name"] != "differential")
    carried, old = read_rows(folder / "experience.csv"), read_rows(PACKAGE / "experience.csv")
    stale = [row for row in old if row["coverage"] == "local_products"]
    write_rows(folder / "experience.csv", [row for row in carried if row["coverage"] != "local_products"] + stale)
    found = warned(home, folder)
    assert "stored run for local_products, but the experience" in found["applied_twice"]
    compute(home, folder)
    assert warned(home, folder) == found
    assert warned(home, carry(exhibits_of(PACKAGE.name), folder)) == {}


def test_given_relativities_must_be_carried_too(reviewed, exhibits_of, tmp_path):
    folder = carry(exhibits_of(PACKAGE.name), copy_review(PACKAGE, tmp_path))
    shutil.copy(PACKAGE / "given_relativities.csv", folder)
    assert "given_relativities are still" in warned(Home(reviewed / "home"), folder)["applied_twice"]


def test_a_package_with_no_effective_date_that_lacks_a_locked_change(reviewed, home, package):
    shutil.copy(Home(reviewed / "home").warehouse, home.warehouse)
    set_lock(home, RunKey(PACKAGE.name, "2013Q4"), locked=True)
    replace_text(package / "review.toml", "= 2013-12-31", "= 2014-12-31")
    assert "with a change that implicit_factors lacks" in warned(home, package)["filed_change_left_out"]


def test_a_filed_change_that_is_still_selected(reviewed, exhibits_of, tmp_path):
    home, folder = Home(reviewed / "home"), carry(exhibits_of(AUTO.name, "edited"), copy_review(AUTO, tmp_path))
    assert "old_selection" not in warned(home, folder)
    select(folder, "filed_change", 0.2, line="auto_dealers", coverage="otc")
    # With another reason, it is meant again.
    assert "old_selection" not in warned(home, folder)
    replace_text(folder / "selections.csv", "A test", "")
    assert whom(warned(home, folder)["old_selection"]) == {"auto_dealers otc"}


def test_what_must_follow_an_indications_change(home, tmp_path):
    def review(premium, selections, prior):
        years = "".join(f"\n{year},900,{premium},400" for year in (2022, 2023, 2024))
        experience = f"year_ending,earned_premium,on_level_premium,claims{years}"
        settings = {"prior_effective_date": prior} | (NEXT_YEAR if home.warehouse.exists() else {})
        return write_review(tmp_path / "book", selections, settings, experience=experience, rate_changes=None)

    first = 1000, {"selected_change": 0.1}, date(2024, 7, 1)
    folder = carry(stored(home, review(*first)), review(*first))
    assert list(warned(home, folder)) == ["applied_twice", "old_prior_date", "old_selection"]
    # An audit has moved the premium a little, and there has been another change since.
    with (review(1003, *first[1:]) / "rate_changes.csv").open("a") as changes:
        changes.write("2026-01-01,0.01,renewals\n")
    assert "on_level_premium in experience" in warned(home, folder)["applied_twice"]
    assert warned(home, review(1100, {"selected_change": 0.02}, date(2025, 7, 1))) == {}


def test_class_premium_must_be_at_the_new_factors(home, tmp_path):
    def plan(*premiums):
        cells = zip(("a,x,100", "a,y,300", "b,x,400", "b,y,1200"), premiums, strict=True)
        rows = "".join(f"\n{cell},{premium},9" for cell, premium in cells)
        return write_plan(tmp_path / "plan", class_experience=f"zone,use,losses,on_level_premium,claims{rows}")

    exhibits = stored(home, plan(100, 200, 200, 400))
    assert "class_experience is still at" in warned(home, carry(exhibits, plan(100, 200, 200, 400)))["applied_twice"]
    # At the new factors, with the total kept.
    assert warned(home, carry(exhibits, plan(45, 135, 180, 540))) == {}


def test_a_plan_alone_whose_change_is_still_selected(home, tmp_path):
    folder = write_plan(tmp_path / "plan", {"selected_change": 0.05})
    assert list(warned(home, carry(stored(home, folder), folder))) == ["old_selection"]


@pytest.mark.parametrize("column", ["earned_premium", "on_level_premium"])
def test_an_indication_that_lacks_the_change_of_a_locked_quarter(home, tmp_path, column):
    def review(premium=1000, **settings):
        years = "".join(f"\n{year},{premium},400" for year in (2022, 2023, 2024))
        kept = {"rate_changes": None} if home.warehouse.exists() else {}
        return write_review(tmp_path / "book", None, settings, experience=f"year_ending,{column},claims{years}", **kept)

    def later(**settings):
        with pytest.MonkeyPatch.context() as patch:  # The same files, as if they were of a later quarter.
            patch.setattr("losscost._runs.evaluation.RunKey", lambda name, quarter, scenario: RunKey(name, "2025Q4"))
            return warned(home, review(**settings))

    exhibits = stored(home, review())
    assert later(**NEXT_YEAR) == {}
    set_lock(home, RunKey("book", "2024Q4"), locked=True)
    assert later() == {}
    file = "rate_changes" if column == "earned_premium" else "experience"
    assert later(premium=1002, **NEXT_YEAR) == {
        "filed_change_left_out": f"2024Q4 is locked as filed, with a change from 2025-07-01 that {file} lacks for all "
        "coverages."
    }
    carry(exhibits, tmp_path / "book")
    assert later(premium=1000 if column == "earned_premium" else 943, **NEXT_YEAR) == {}


def test_records_that_lack_the_change_of_a_locked_quarter(reviewed):
    found = "select message from run_warnings where name = 'filed_change_left_out' and review = 'auto_records'"
    message = "\n".join(message for (message,) in query(Home(reviewed / "home"), found))
    assert "2024Q1 is locked as filed, with a change from 2025-07-01 that present_loss_costs lacks for" in message
    assert "that loss_cost_changes lacks for" in message
