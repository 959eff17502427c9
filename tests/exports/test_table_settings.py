"""Each setting of a table, its mistakes, and the lines that `check` suggests."""

import tomllib
from datetime import date

import duckdb
import pytest
from intake.reading import load, refusal, warnings, write, write_auto_book

from losscost._intake import limits
from support import add_settings, replace_text
from tiny_indications import TABLES, write_review


@pytest.fixture
def review(tmp_path):
    return write_review(tmp_path / "review")


def raw(folder, sql):
    return load(folder)[0].sql(sql).fetchall()


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ("[tables.triangle]", "'triangle' is not a table. The nearest is triangles"),
        ("[tables.triangles]\nscales = 1", "'scales' is not a table's setting. The nearest is scale"),
        ("[tables.triangles]\nscale = 0", "scale is 0; expected a number above 0"),
        ("[tables.triangles]\npolicy_term_months = 6", "Move it above every heading"),
        ('[tables.experience]\namounts = "incremental"', "amounts is for a table that has a triangle's ages"),
        ('[tables.experience]\nperiods = "week"', 'expected "year", "quarter" or "month"'),
        ('[tables.experience]\nencoding = "klingon"', "expected an encoding"),
        ('[tables.experience]\ncolumns = { Prem = "earned_premium" }', "Our name comes first"),
        (
            '[tables.experience]\ncolumns = { claims = "Count" }',
            "has no column 'Count', which the setting columns gives",
        ),
        ('[tables.experience]\nkeep = { state = "CO" }', "has no column 'state', which the setting keep names"),
        ('[tables.experience]\nkeep = { claims = "7" }', "no row that the setting keep takes. Its claims has '400'"),
        ("[tables.experience]\nvalues = { claims = 5 }", "has a column 'claims', which the setting values also gives"),
        ('[tables.experience]\nvalues = { months = "x" }', "column months, which the setting values gives: 'x'"),
        ('[tables.experience]\nfile = "nowhere.csv"', "nowhere.csv does not exist"),
        ('[tables.experience]\nfile = "..\\extracts"', "Write a path with /"),
        ('[tables.experience]\nfile = "extracts\\triangles.csv"', "a path with / between its folders"),
        ('[tables.experience]\nperiods = "quarter"', "'2022' is not a date"),
        ('[accepted_warnings]\nlate_cell = "x"', "'late_cell' is not a warning. The nearest is late_cells"),
        ('[accepted_warnings]\nlate_cells = " "', "expected your reason"),
    ],
)
def test_a_mistake_in_the_settings(review, settings, said):
    add_settings(review, settings)
    assert said in refusal(review)


def test_check_suggests_lines_that_read_the_file(review):
    rows = "".join(f"X,{y},{y + n},{n + 1},{100 + n},{90 + n}\n" for y in (2022, 2023, 2024) for n in range(2025 - y))
    write(
        review / "triangles.csv",
        f"A title\nName,AccidentYear,DevelopmentYear,DevelopmentLag,IncurLoss,CumPaidLoss\n{rows}",
    )
    suggested = refusal(review).partition("review.toml:\n")[2]
    assert tomllib.loads(suggested)["tables"]["triangles"]["columns"] == {
        **{"year_ending": "AccidentYear", "lag": "DevelopmentLag"},
        **{"reported_losses": "IncurLoss", "paid_losses": "CumPaidLoss"},
    }
    add_settings(review, suggested)
    cells = "select basis, losses from raw.triangles where age_months = 36 order by all"
    assert raw(review, cells) == [("paid", 92), ("reported", 102)]


@pytest.mark.parametrize("form", ["small", "big", "parquet"])
def test_a_mistake_among_kept_rows_names_its_own_row(review, monkeypatch, form):
    text = "Co,year_ending,earned_premium\nB,2022,oops\nA,2022,1\na,2023,1\nA,2023,x\nA,2024,1\n"
    path = write(review / "experience.csv", text)
    if form == "big":
        monkeypatch.setattr(limits, "BLOCK_BYTES", 16)
    elif form == "parquet":
        duckdb.sql(f"from read_csv('{path}', all_varchar = true)").to_parquet(str(path.with_suffix(".parquet")))
        path.unlink()
    add_settings(review, '[tables.experience]\nkeep = { Co = "A" }')
    said = refusal(review)
    assert f"row {4 if form == 'parquet' else 5}, column earned_premium: 'x'" in said
    assert "oops" not in said
    assert "keep takes Co 'A', and leaves out 'a'" in said


def test_values_and_scale(review):
    add_settings(review, '[tables.experience]\nscale = 1000\nvalues = { coverage = "it\'s" }')
    add_settings(review, '[tables.triangles]\nvalues = { coverage = "it\'s", basis = "paid" }')
    assert raw(review, "select distinct coverage, earned_premium, earned_exposure, claims from raw.experience") == [
        ("it's", 1e6, 10, 400)
    ]
    assert raw(review, "select distinct basis from raw.triangles") == [("paid",)]


def test_unused_columns_are_listed_and_amounts_warn(review):
    rows = "".join(f"{year},1000,Ann,{year - 2000},80{year % 7}01,{year % 5}1.50\n" for year in (2022, 2023, 2024))
    write(review / "experience.csv", f"year_ending,earned_premium,underwriter,policy no,zip,Ceded\n{rows}")
    inputs = load(review)[1]
    assert inputs.unused == ["experience.csv, columns 'underwriter', 'policy no', 'zip' and 'Ceded'"]
    [found] = inputs.warnings
    assert (found.key, found.level, found.size) == ("unused_column: experience, Ceded", "stop", 94.5)
    assert found.rows[0].startswith("experience.csv: the column 'Ceded' is ignored. It seems to hold amounts.")
    assert found.rows[0].endswith('list it under [tables.experience]: ignore = ["Ceded"]')
    add_settings(review, '[tables.experience]\nignore = ["ceded"]')
    assert warnings(review) == ""


def test_a_row_of_units(review):
    write(review / "rate_changes.csv", "effective_date,change\nyyyy-mm-dd,%\n2023-01-01,5\n2024-01-01,-0.5\n")
    write(review / "experience.csv", "year_ending,earned_premium,claims\n(year),$000s,count\n2024,1.001,x\n")
    assert "experience.csv, row 3, column claims: 'x'" in refusal(review)
    replace_text(review / "experience.csv", ",x", ",7")
    assert raw(review, "select earned_premium, claims from raw.experience") == [(1001, 7)]
    assert raw(review, "select change from raw.rate_changes") == [(0.05,), (-0.005,)]
    add_settings(review, "[tables.experience]\nscale = 1000")
    assert raw(review, "select earned_premium from raw.experience") == [(1001,)]


def test_a_title_that_says_thousands_warns(review):
    write(review / "experience.csv", f"Premium ($000 omitted)\n{TABLES['experience'].replace(' ', '')}")
    assert "says 'Premium ($000 omitted)', but its amounts are read as they stand" in warnings(review)
    replace_text(review / "experience.csv", "($000 omitted)", "at limits of $100,000")
    assert warnings(review) == ""


def test_a_second_choice_of_suffix_is_read_only_alone(review):
    write(review / "experience.txt", "year_ending\tearned_premium\n2024\t5\n")
    assert "experience.txt is not used" in warnings(review)
    (review / "experience.csv").unlink()
    assert raw(review, "select earned_premium from raw.experience") == [(5,)]


def test_totals_taken_for_increments_warn(review):
    add_settings(review, '[tables.triangles]\namounts = "incremental"')
    write(review / "triangles.csv", "year_ending,12,24,36,48\n2021,4,5,6,6\n2022,4,5,6,\n2023,4,5,,\n2024,4,,,\n")
    assert "is read as increments, but its figures do not dwindle" in warnings(review)
    write(review / "triangles.csv", "year_ending,12,24,36,48\n2021,4,,1,0\n2022,4,2,,\n2023,4,2,,\n2024,4,,,\n")
    assert "row 2: the year ending 2021-12-31 has no increment at 24 months" in warnings(review)
    assert raw(
        review, "select losses from raw.triangles where year(year_ending) < 2023 order by year_ending, age_months"
    ) == [(losses,) for losses in (4, 4, 5, 5, 4, 6, 6)]


def test_records_from_outside_the_folder_with_exclusive_ends(tmp_path):
    book = write_auto_book(tmp_path / "book")
    (book / "records").rename(tmp_path / "extracts")
    replace_text(
        tmp_path / "extracts/exposures.csv", "2018-07-01,2019-06-30,1.5,P2\ntrucks", "43282.5,43282,1.5,P2\ntrucks"
    )
    add_settings(book, '[tables.claim_transactions]\nfile = "../extracts/claim_transactions.csv"')
    add_settings(book, '[tables.exposures]\nfile = "../extracts/exposures.csv"\nend_dates = "exclusive"')
    assert raw(book, "select end_date, vehicles from raw.exposures") == [
        *((date(2019, 9, 29), 2), (date(2018, 7, 1), 0), (date(2019, 6, 29), 1.5))
    ]
    assert "takes off a day more" in warnings(book)


def test_keep_does_not_drop_rows_with_no_code_in_silence(review):
    write(review / "experience.csv", "Co,year_ending,earned_premium\nA,2022,1\n,2023,1\n,2024,1\n")
    add_settings(review, '[tables.experience]\nkeep = { Co = "A" }')
    assert "keep leaves out the rows whose Co is empty" in warnings(review)


def test_a_triangle_by_valuation_year_with_one_unit_and_zeros(review):
    write(review / "triangles.csv", "year_ending,2023,2024\n,$000,\n2023,4,5\n2024,0,6\n")
    assert raw(review, "select age_months, losses from raw.triangles") == [(12, 4000), (24, 5000), (12, 6000)]
