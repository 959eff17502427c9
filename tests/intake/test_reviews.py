"""Mistakes that only the whole folder shows: its files, its settings, and what its tables say of one another."""

import shutil

import pytest
from intake.reading import append, load, refusal, warnings, write

from losscost._intake.declarations.tables import SQL_TYPES
from losscost._intake.kind_inputs import raw_columns
from losscost._kinds import INPUTS
from support import AUTO, PACKAGE, edit_rows, evaluated, keep_rows, replace_text


@pytest.mark.parametrize("sample", [AUTO, PACKAGE])
def test_a_sample_fills_the_declared_tables_without_a_warning(sample):
    connection, inputs = load(sample)
    assert inputs.warnings == []
    for table, columns in raw_columns(INPUTS).items():
        shape = [row[:2] for row in connection.sql(f"describe raw.{table}").fetchall()]
        assert shape == [(name, SQL_TYPES[column.type].upper()) for name, column in columns.items()]
        for name in (name for name, column in columns.items() if column.type == "text"):
            assert connection.sql(f'from raw.{table} where "{name}" is null').fetchall() == []


def test_every_mistake_is_reported_at_once(auto):
    replace_text(auto / "review.toml", "rounding =", "roundng =")
    replace_text(auto / "selections.csv", "severity_trend,trucks,otc,0.060", "severity_trend,trucks,otc,5.7")
    replace_text(auto / "present_loss_costs.csv", "104,base,436", "104,base,4E6O")
    replace_text(auto / "territory_experience.csv", "trucks,liability,103", "trucks,liability,130")
    replace_text(auto / "relativities.csv", "103,0.0185", "103,0")
    (auto / "triangles.csv").unlink()
    shutil.copy(auto / "lae_experience.csv", auto / "lae_experience.tsv")
    said = refusal(auto)
    for expected in (
        "has 8 mistakes",
        "review.toml, line 5: 'roundng' is not a setting. The nearest is rounding.",
        'review.toml: rounding is missing; expected "filing" or "none"',
        "selections.csv, row 22, column value: severity_trend is 5.7; expected above -1, up to 0.99",
        "For 5.7%, write 0.057",
        "present_loss_costs.csv, row 3, column loss_cost: '4E6O' is not a number",
        "territory_experience.csv, row 2, column territory: '130' is not in present_loss_costs.csv",
        "relativities.csv, row 2, column relativity: 0 is out of range; expected above 0",
        "triangles.csv is missing",
        "lae_experience.csv and lae_experience.tsv are 2 forms of the table lae_experience",
    ):
        assert expected in said


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("review.toml", '"commercial_auto"', '"auto"', "line 1: kind is 'auto'; expected \"commercial_auto\", "),
        ("review.toml", '"CO"', "“CO”", "Write text in straight quotes"),
        ("review.toml", "2021-01-01", '"1/7/2021"', "date_order says which"),
        ("review.toml", "2019-09-30", '"2019-09-31"', "evaluation_date is '2019-09-31'; expected a date"),
        ("review.toml", "= 2020-01-01", "= 2021-01-02", "2021-01-02, is later than effective_date, 2021-01-01"),
        ("review.toml", "auto_dealers =", "auto_dealer =", "'auto_dealer' is not a line. The nearest is auto_dealers"),
        ("review.toml", "garagekeepers = 2018-01-01", 'decimal_mark = ","', "Move it above that heading"),
        ("review.toml", "= 2019-09-30", "= 2019-12-31", "no cell of trucks bodily_injury is at an age that is used"),
        ("triangles.csv", "2008-06-30,27,", "2008-06-30,27.5,", "row 3, column age_months: '27.5' is not a whole"),
        ("reported_losses.csv", ",587598", ",9587598", "column wind_water_losses: 9587598 is more than losses"),
        ("reported_losses.csv", "trucks,bodily_injury,2019-06-30,11605403,", "", "no row for trucks bodily_injury"),
        ("territory_experience.csv", "trucks,liability,103", "auto_dealers,liability,103", "expected a reviewed pair"),
        ("territory_experience.csv", ",103,", ",0103,", "They differ only by leading zeros, which Excel drops"),
        ("relativities.csv", "territory,103,", "territory,13,", "row 2, column level: '13' is not in present_loss"),
        ("statewide_experience.csv", ",2420,", ",-1,", "row 2, column claims: -1 is out of range; expected 0 or more"),
    ],
)
def test_auto_mistakes(auto, file, old, new, said):
    replace_text(auto / file, old, new)
    assert said in refusal(auto)


def test_a_pair_needs_one_year_above_zero(auto):
    edit_rows(
        auto / "statewide_experience.csv", lambda row: row["year_ending"] > "2019" and {"aggregate_loss_costs": -5}
    )
    assert "has no loss costs for the year ending 2019-06-30, so that year is not used" in warnings(auto)
    edit_rows(auto / "statewide_experience.csv", lambda row: row["line"] == "trucks" and {"aggregate_loss_costs": 0})
    assert "trucks otc has no accident year with aggregate_loss_costs above 0" in refusal(auto)


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("experience.csv", "basic_group_1,10,01", "basic_group_7,10,01", "row 2, column coverage: 'basic_group_7' is"),
        ("experience.csv", "basic_group_1,10,01", "basic_group_1,19,01", "'19' is not in types_of_policy.csv"),
        ("class_groups.csv", "basic_group_1,01", "basic_group_1,1", "this file has '1' where experience.csv has '01'"),
        ("given_relativities.csv", "class_group,01", "class_group,1", "has '1' where experience.csv has '01'"),
        ("given_relativities.csv", "type_of_policy,31", "type_of_policy,39", "'39' is not in types_of_policy.csv"),
        ("implicit_factors.csv", "575171,0.928", "575171,0", "row 2, column current_ipmf: 0 is out of range"),
        ("types_of_policy.csv", "Hotel,premises", "Hotel,Monoline", "10 and 31 have the group monoline"),
        ("types_of_policy.csv", "Hotel,premises,1.00", "Hotel,premises,", "row 3, column current_property_pmf"),
        ("coverages.csv", "least_squares,false", "least_squares,maybe", "'maybe' is not known here; expected yes or"),
    ],
)
def test_package_mistakes(package, file, old, new, said):
    replace_text(package / file, old, new)
    assert said in refusal(package)


def test_a_coverage_needs_monoline_cells(package):
    keep_rows(package / "experience.csv", lambda row: (row["coverage"], row["type_of_policy"]) != ("products", "10"))
    assert "experience.csv: products has no monoline cells" in refusal(package)


def test_experience_and_yearly_experience_together(package):
    header = "coverage,type_of_policy,year_ending,loss_costs,losses"
    write(package / "yearly_experience.csv", f"{header}\nproducts,10,2013-12-31,5,4\n")
    assert "experience.csv cannot stand beside yearly_experience" in refusal(package)
    (package / "experience.csv").unlink()
    assert load(package)[1].settings.form == "yearly"


def test_a_class_group_needs_no_label(package):
    keep_rows(package / "class_groups.csv", lambda row: row["class_group"] != "01")
    edit_rows(package / "class_groups.csv", lambda row: row["class_group"] == "02" and {"label": ""})
    assert warnings(package) == ""


def test_what_is_not_used_gets_a_warning(auto):
    (auto / "trend_points.csv").rename(auto / "trend_pionts.csv")
    (auto / "lae_experience.csv").rename(auto / "lae_experience.json")
    append(auto / "link_ratio_exclusions.csv", "line,coverage,scope,year_ending,age_months,reason")
    append(
        auto / "link_ratio_exclusions.csv",
        *(f"trucks,bodily_injury,state,{year}-06-30,15,Odd" for year in (2018, 2019)),
    )
    append(auto / "selections.csv", "severity_trend,,,0.05,")
    keep_rows(auto / "territory_experience.csv", lambda row: row["territory"] != "103")
    said = warnings(auto)
    assert "trend_pionts.csv is not used. The nearest table is trend_points." in said
    assert "lae_experience.json is not used. The nearest table is lae_experience, and a table's file ends in" in said
    found = evaluated(auto).warnings
    assert "year_ending 2019-06-30, age_months 15" in found["unused_exclusion"]
    assert "2018-06-30" not in found["unused_exclusion"]
    assert "line trucks, coverage liability, territory 103" in found["territory_without_experience"]


def test_a_tables_folder_holds_only_its_files(auto):
    (auto / "triangles").mkdir()
    assert "triangles/ and triangles.csv are 2 forms" in refusal(auto)
    (auto / "triangles/old").mkdir()
    (auto / "triangles.csv").rename(auto / "triangles/old/a.csv")
    said = refusal(auto)
    assert "triangles/old/ is a folder within a table's folder" in said
    assert "triangles/ holds no file" in said


def test_a_package_coverage_takes_its_spelling_from_coverages(package):
    def tables():
        connection = load(package)[0]
        return [connection.sql(f"from raw.{table}").fetchall() for table in ("experience", "selections")]

    before = tables()
    for table in ("experience", "selections"):
        replace_text(package / f"{table}.csv", "basic_group_1", "Basic Group 1")
    assert tables() == before


def test_a_file_that_is_still_being_written(auto, monkeypatch):
    def hash_and_grow(path):
        append(path, "")
        return ""

    monkeypatch.setattr("losscost._intake.table_reader.sha256", hash_and_grow)
    assert "selections.csv changed while it was being read" in refusal(auto)
