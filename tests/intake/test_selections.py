import fnmatch
import shutil

import pytest
from intake.reading import append, load, refusal, warnings, write

from losscost._engine.compiler import compiler_with
from losscost._engine.project import models_of
from losscost._kinds import INPUTS
from losscost._kinds.auto.codes import REVIEWED_LINES
from support import AUTO, keep_rows, replace_text, select


def what_if(tmp_path, *rows):
    return write(tmp_path / "try.csv", "\n".join(["name,line,coverage,value", *rows]))


@pytest.mark.parametrize("kind", INPUTS, ids=lambda kind: kind.word)
def test_the_models_look_up_exactly_the_declared_names(kind):
    def examples(*kinds):
        return {each.name.replace("_AGE", "_12").replace("_N", "_1") for one in kinds for each in one.selections}

    names = examples(kind)
    asked = {
        pattern
        for form in kind.forms
        for model in models_of(kind.word, form == "records")
        for pattern in compiler_with(kind=kind.name, form=form).model(model).selections
    }
    # Kinds share macros, and with them some look-ups that only one kind has selections for.
    assert [pattern for pattern in asked if not fnmatch.filter(examples(*INPUTS), pattern)] == []
    # One model puts these names together whole.
    filled_in = {"credibility_constant", "full_credibility_occurrences"}
    assert [name for name in names - filled_in if not any(fnmatch.fnmatch(name, each) for each in asked - {"*"})] == []
    assert len(names) == len(kind.selections)


def test_mistakes_in_auto_selections(auto):
    rows = {
        "lae_facter,,otc,1.1,": "row 107, column name: 'lae_facter' is not a selection. The nearest is lae_factor.",
        "year_weight_5yr_6,,,0,": "'year_weight_5yr_6' is not a selection. The nearest is year_weight_5yr_5.",
        "selected_facter_27,,,1.1,": "The nearest is selected_factor_27.",
        "Tail Factor,,,1.0,": "row 110: it repeats selections.csv, row 43; expected one row for tail_factor.",
        "lae_factor,trucks,otc,0,": "row 111, column value: lae_factor is 0; expected above 0, up to 10 (factor).",
        "link_ratio_years,trucks,,2.5,": "link_ratio_years is 2.5; expected a whole number",
        "credibility_step,trucks,,0.07,": "credibility_step is 0.07; expected 0, or a step that divides 1",
        "tail_factor,truck,,1,": "column line: 'truck' is not known here",
        "year_weight_2yr_1,trucks,otc,0.6,": "_1 to _2 for trucks, otc are 0.6 and 0.3, which add to 0.9.",
        "territory_change_minimum,,,0.2,": "territory_change_minimum is 0.2, which is above",
        "territory_change_maximum,,otc,0.1,": "territory_change_maximum for otc, 0.1 (selections.csv, row 117)",
    }
    append(auto / "selections.csv", *rows)
    said = refusal(auto)
    assert [expected for expected in rows.values() if expected not in said] == []
    assert "has 10 mistakes" in said


def test_mistakes_in_package_selections(package):
    rows = {
        "differential,,34,1.1,": "column coverage: it is empty, and the key is '34'; expected a coverage",
        "differential,prodcuts,34,1.1,": "column coverage: 'prodcuts' is not in coverages.csv",
        "differential,products,034,1.1,": "this file has '034' where types_of_policy.csv has '34'",
        "credibility_constant,crime,class,5,": "'class' is not a rating variable",
        "cell_credibility_constant,crime,premise,5,": "'premise' is not in types_of_policy.csv",
        "pmf_maximum,crime,34,1,": "pmf_maximum takes no key",
        "ipmf_minimum,crime,,1.6,": "ipmf_minimum for crime is 1.6, which is above ipmf_maximum, 1.5",
    }
    append(package / "selections.csv", *rows)
    said = refusal(package)
    assert [expected for expected in rows.values() if expected not in said] == []


def test_a_selection_that_is_plainly_needed(auto, package):
    select(auto, "lae_factor", None, coverage="property_damage")
    select(auto, "severity_trend", "", line="trucks", coverage="otc")
    said = refusal(auto)
    assert "lae_factor is missing for private_passenger property_damage and trucks property_damage." in said
    assert "severity_trend is missing for trucks otc." in said
    select(package, "credibility_constant", None, coverage="basic_group_1", key="class_group")
    assert "credibility_constant is missing for basic_group_1 class_group." in refusal(package)


def test_a_selection_that_is_never_looked_up_gets_a_warning(auto):
    rows = {
        "lae_factor,,liability,1.1,": "for liability is not used: it is looked up under bodily_injury, property_damage",
        "ocn_trend,,bodily_injury,0.01,": "it is looked up under otc or collision.",
        "tail_factor,all,,1.1,": "For every line, leave line empty.",
        "filed_change,garagekeepers,liability,0.1,": "this review has nothing that it applies to.",
        "selected_factor_24,trucks,otc,1.1,": "no triangle has the age 24. Its ages run 15, 27",
        "selected_factor_555,,,1.1,": "no triangle has the age 555.",
        "severity_fit_points_5,,otc,4,": "the list ends at an earlier number",
        "public_auto_differential,trucks,,2,": "it is looked up under private_passenger",
        "frequency_trend,trucks,,0.5,": "frequency_trend is 0.5; the usual range is -0.3 to 0.3. For 0.5%, write 0.005",
    }
    append(auto / "selections.csv", *rows)
    said = warnings(auto)
    assert [expected for expected in rows.values() if expected not in said] == []


def test_a_real_coverage_that_the_package_lacks_gets_a_warning(package):
    for table in ("coverages", "experience", "implicit_factors", "class_groups"):
        keep_rows(package / f"{table}.csv", lambda row: row["coverage"] != "inland_marine")
    append(package / "selections.csv", "loss_trend,,,0.05,")
    said = warnings(package)
    assert "selected_ipmf for inland_marine is not used: this review has nothing that it applies to." in said
    assert "loss_trend is not used: only a review of records reads it." in said


def test_what_the_method_allows(auto):
    allowed = {"credibility_step": 0, "trend_credibility_step": 0, "link_ratios_trimmed": 0, "link_ratio_years": 100}
    for name, value in (allowed | {"basic_limit": 1e12, "filed_change": 0, "selected_factor_27": 0.9}).items():
        select(auto, name, value)
    select(auto, "severity_fit_points_3", "", coverage="otc")
    replace_text(auto / "triangles.csv", "364775591", "-5")
    connection, inputs = load(auto)
    assert {each.name for each in inputs.warnings} == {"sample_leftovers"}
    assert connection.sql("select name from raw.selections where value is null").fetchall() == [
        ("severity_fit_points_3",)
    ]


def test_own_codes_among_a_packages_keys_take_any_spelling(package):
    before = load(package)[0].sql("from raw.selections").fetchall()
    for old, new in (
        ("type_of_policy", "Type of Policy"),
        (",monoline", ",MONOLINE"),
        ("ipmf_minimum", "IPMF Minimum"),
    ):
        replace_text(package / "selections.csv", old, new)
    assert load(package)[0].sql("from raw.selections").fetchall() == before


def test_a_what_if_replaces_adds_and_deletes(tmp_path):
    rows = ("Severity Trend,Trucks,OTC,7%", "filed_change,trucks,otc,0.1", "ocn_trend,trucks,otc,")
    connection, inputs = load(AUTO, what_if(tmp_path, *rows))
    found = connection.sql("select name, value from raw.selections where (line, coverage) = ('trucks', 'otc')")
    assert dict(found.fetchall()) == {
        **{"severity_trend": 0.07, "filed_change": 0.1},
        **{"full_credibility_claims": 11000, "three_year_claims": 1350},
    }
    assert ("what-if:try.csv", 3) in [(file.name, file.rows) for file in inputs.files]
    assert inputs.warnings == []


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("severity_trnd,,,0.1", "try.csv, row 2, column name: 'severity_trnd' is not a selection"),
        ("severity_trend,,,O.1", "try.csv, row 2, column value: 'O.1' is not a number"),
        ("year_weight_5yr_5,,,0.2", "try.csv, row 2, column value: the weights year_weight_5yr_1 to _5 are"),
        ("frequency_trend,,,", "the selection frequency_trend is missing"),
    ],
)
def test_a_what_if_is_checked_alone_and_merged(tmp_path, row, said):
    assert said in refusal(AUTO, what_if(tmp_path, row))


def test_a_what_if_that_changes_nothing_says_so(tmp_path):
    rows = "lae_factor,trucks,otc,1.2", "filed_change,,,", "basic_limit,,liability,5000"
    said = warnings(
        AUTO, what_if(tmp_path, *rows, "ocn_trend,,otc,0.01", *(f"ocn_trend,{line},otc,0" for line in REVIEWED_LINES))
    )
    assert "row 2" not in said
    assert "row 5: ocn_trend for otc is not used: wherever it applies, a more specific row of the what-if" in said
    assert "row 3: filed_change is not used: its empty value deletes nothing" in said
    assert "row 4: basic_limit for liability is not used: only a review of records reads it" in said
    assert "gone.csv does not exist" in refusal(AUTO, tmp_path / "gone.csv")


def test_one_mistake_brings_no_advice_about_sound_selections(auto):
    shutil.copy(auto / "selections.csv", auto / "selections.tsv")
    assert "has 1 mistake" in refusal(auto)
    (auto / "selections.tsv").unlink()
    append(auto / "selections.csv", "lae_factor,trucks,otc,15x,")
    assert "'15x' is not a number" in refusal(auto)
    assert "not used" not in refusal(auto)
