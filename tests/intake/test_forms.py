"""Files as people save them read to the same typed table as the clean file."""

import gzip
from datetime import date, datetime

import duckdb
import openpyxl
import pytest
from intake.reading import load, read_table, table_refusal, write

from losscost._intake.load import input_files
from losscost._intake.settings_file import read_settings
from losscost._kinds import INPUTS
from support import AUTO, copy_review, read_rows

CLEAN = """\
line,coverage,year_ending,losses,wind_water_losses
trucks,otc,2018-06-30,1234567.5,0
private_passenger,bodily_injury,2019-06-30,-1234,
"""
TYPED = [
    ("trucks", "otc", date(2018, 6, 30), 1234567.5, 0),
    ("private_passenger", "bodily_injury", date(2019, 6, 30), -1234, None),
]
HEADER, FIRST, SECOND = CLEAN.splitlines()
TEXT_FORMS = {
    "clean": CLEAN,
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "mixed line ends": f"{HEADER}\r\n{FIRST}\n{SECOND}\r",
    "no last line end": CLEAN.rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "titles": f'Losses, by line\n"Q3" extract; draft\n\n,,,,\n{CLEAN}',
    "empty rows": f"{HEADER}\n\n{FIRST}\n,,,,\n   \n{SECOND}\n\n\n",
    "empty columns": "".join(f",{line.replace(',', ',,', 1)},,\n" for line in CLEAN.splitlines()),
    "rows that end in a delimiter": f"{HEADER}\n{FIRST},\n{SECOND},\n",
    "a header that ends in one": f"{HEADER},\n{FIRST}\n{SECOND}\n",
    "extra columns": f'note,{HEADER}\n"a, ""b""\nc",{FIRST}\nTotal,{SECOND}\n',
    "column order": "".join(",".join(line.split(",")[::-1]) + "\n" for line in CLEAN.splitlines()),
    "readable headers": CLEAN.replace(HEADER, ' Line,COVERAGE ,"Year\nEnding",Losses ($),Wind-Water Losses'),
    "every cell quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "padding": CLEAN.replace(",", " ,\xa0 "),
    "padded quotes": CLEAN.replace("1234567.5", ' "1,234,567.5"  '),
    "readable codes": CLEAN.replace("private_passenger,bodily_injury", "Private Passenger,BODILY INJURY"),
}


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_layouts(tmp_path, either_size, form):
    assert read_table("reported_losses", write(tmp_path / "a.csv", TEXT_FORMS[form])) == (TYPED, [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(tmp_path, either_size, encoding):
    path = write(tmp_path / "a.csv", "name,value,reason\r\ntail_factor,1,Café “€5”\r\n", encoding)
    assert read_table("selections", path)[0] == [("tail_factor", "", "", "", 1, "Café “€5”")]


def test_gzip_in_several_members(tmp_path, either_size):
    path = tmp_path / "a.csv.gz"
    path.write_bytes(gzip.compress(CLEAN[:70].encode()) + gzip.compress(CLEAN[70:].encode()))
    assert read_table("reported_losses", path)[0] == TYPED


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_with_real_dates_a_title_and_a_sheet_of_notes(tmp_path):
    rows = [[], [None, "Losses"], *([None, *row] for row in (HEADER.split(","), *TYPED))]
    rows[3][3] = datetime(2018, 6, 30)
    assert read_table("reported_losses", workbook(tmp_path / "a.xlsx", Notes=[["line"]], Data=rows)) == (TYPED, [])


def test_a_workbook_mixes_true_numbers_with_text(tmp_path):
    rows = [HEADER.split(","), [*TYPED[0][:3], 1.234, None], [*TYPED[1][:3], "1.234,5", None]]
    assert [row[3] for row in read_table("reported_losses", workbook(tmp_path / "a.xlsx", A=rows))[0]] == [
        1.234,
        1234.5,
    ]


@pytest.mark.parametrize(
    ("cell", "said"),
    [("#REF!", "'#REF!' is not a number"), ("=1+1", "'=1+1 (not calculated)' is a formula with no result")],
)
def test_a_formula_with_no_value_is_not_an_empty_cell(tmp_path, cell, said):
    path = workbook(tmp_path / "a.xlsx", A=[["Title"], HEADER.split(","), TYPED[0], [*TYPED[1][:4], cell]])
    assert f"a.xlsx, row 4, column wind_water_losses: {said}" in table_refusal("reported_losses", path)


def test_two_sheets_with_the_same_rows(tmp_path):
    rows = [HEADER.split(","), *TYPED]
    said = table_refusal("reported_losses", workbook(tmp_path / "a.xlsx", Old=rows, New=rows))
    assert "a.xlsx, sheet 'New', row 2: it repeats a.xlsx, sheet 'Old', row 2" in said


@pytest.mark.parametrize(
    "columns",
    [
        "*",
        "columns(*)::varchar",
        "* replace (year_ending::timestamp as year_ending, losses::decimal(38, 2) as losses)",
        "* replace (timezone('UTC', year_ending::timestamp) as year_ending, losses::float as losses)",
        "* replace (strftime(year_ending, '%Y%m%d')::integer as year_ending), [1] as extra",
    ],
)
def test_parquet(tmp_path, columns):
    clean = write(tmp_path / "clean.csv", CLEAN)
    duckdb.sql(f"select {columns} from '{clean}'").to_parquet(str(tmp_path / "a.parquet"))
    assert read_table("reported_losses", tmp_path / "a.parquet")[0] == TYPED


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[("$1,234", 1234), ("(1,234)", -1234), ("($1,234.50)", -1234.5), ("$(5)", -5), ("-$5", -5), ("$-5", -5)],
        *[("1 234,56", 1234.56), ("1\xa0234.5", 1234.5), ("1.234,56 €", 1234.56), ("1'234.5", 1234.5), (",5", 0.5)],
        *[("5.7%", 0.057), ("-1,1 %", -0.011), ("(5.7%)", -0.057), ("1.2E+06", 1.2e6), ("1,2E-02", 0.012)],
        *[("\xa0 7\u200b", 7), ("+7", 7), ("7-", -7), ("\u22127", -7), (" $ -   ", 0), ("007", 7), ("1.", 1)],
    ],
)
def test_numbers(tmp_path, cell, value):
    path = write(tmp_path / "a.csv", f"name;value\na;{cell}\n")
    assert read_table("selections", path, decimal_mark=".")[0][0][4] == value


@pytest.mark.parametrize(
    "cell",
    [
        *["2019-06-30", "6/30/2019", "30/06/2019", "30.06.2019", "30-Jun-2019", "30-JUN-19", "30JUN2019", "6/30/19"],
        *["June 30, 2019", "Sunday, June 30, 2019", "30 June 2019", "20190630", "2019/6/30", "2019-06-30 00:00:00"],
        *["2019-06-30T00:00:00.000Z", "6/30/2019 12:00:00 AM", "6/30/2019 0:00"],
    ],
)
def test_dates(tmp_path, cell):
    path = write(tmp_path / "a.csv", CLEAN.replace("2019-06-30", f'"{cell}"'))
    assert read_table("reported_losses", path)[0] == TYPED


def test_flags_defaults_and_the_time_of_a_record(tmp_path, either_size):
    flags = ["TRUE", "yes", "Y", "1", "False", "no", "n", "0", ""]
    header = "claim_id,line,coverage,accident_date,transaction_date,indemnity_paid,type_of_loss,deductible_waived\n"
    rows = "".join(f"007,trucks,otc,2019-01-31,2019-02-01 14:05:09,5,Total,{flag}\n" for flag in flags)
    found, said = read_table("claim_transactions", write(tmp_path / "a.csv", header + rows))
    start = ("trucks", "otc", "", "007", "007", date(2019, 1, 31), date(2019, 2, 1), 5, 0, 0, 0, 0, 0)
    assert found == [(*start, number < 4, "Total", 1, 1) for number in range(len(flags))]
    assert said == []


def test_a_users_codes_stay_as_typed(tmp_path, either_size):
    codes = {"007": "007", "7": "7", "NA": "NA", "null": "null", "1e3": "1e3", " é ": "é", '="01"': "01", "ALL": "all"}
    rows = "".join(f"trucks,liability,{code},Base,5\n" for code in codes)
    path = write(tmp_path / "a.csv", f"line,coverage,territory,rating_class,loss_cost\n{rows}")
    assert [row[2:4] for row in read_table("present_loss_costs", path)[0]] == [
        (code, "base") for code in codes.values()
    ]


@pytest.mark.parametrize("total", ['Total,,,"1,233,333.50",0', ",TOTAL:,,1233334,", "Grand Total,,,$1233333.5,"])
def test_a_total_row_is_left_out_with_a_notice(tmp_path, either_size, total):
    found, said = read_table("reported_losses", write(tmp_path / "a.csv", f"{CLEAN}\n{total}\n\n"))
    assert (found, said) == (TYPED, ["a.csv, row 5: the Total row agrees with the rows above, and is left out."])


def test_a_total_row_in_parquet(tmp_path):
    clean = write(tmp_path / "clean.csv", f"{CLEAN}Total,,,1233333.5,0\n")
    duckdb.sql(f"from '{clean}'").to_parquet(str(tmp_path / "a.parquet"))
    assert read_table("reported_losses", tmp_path / "a.parquet")[0] == TYPED


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_triangle_with_its_ages_across(tmp_path, either_size, suffix):
    rows = [
        ["Line", "Coverage", "Scope", "Year Ending", 15, "27 months", "Age 39"],
        ["trucks", "otc", "state", "2018-06-30", 0, -5.5, ""],
        ["trucks", "otc", "state", "2019-06-30", 7, "", ""],
        ["Total", "", "", "", 7, -5.5, ""],
    ]
    text = "".join(",".join(map(str, row)) + "\n" for row in rows)
    path = write(tmp_path / "a.csv", text) if suffix == ".csv" else workbook(tmp_path / "a.xlsx", A=rows)
    found = [row[3:] for row in read_table("triangles", path)[0]]
    assert found == [(date(2018, 6, 30), 15, 0), (date(2018, 6, 30), 27, -5.5), (date(2019, 6, 30), 15, 7)]


def test_a_headings_digits_are_never_run_together_into_an_age(tmp_path):
    text = "line,coverage,scope,year_ending,15.0,27.00 months,3-9,1.5\ntrucks,otc,state,2017-06-30,1,2,3,4\n"
    rows, warnings = read_table("triangles", write(tmp_path / "a.csv", text))
    assert [row[4:] for row in rows] == [(15, 1), (27, 2)]
    assert all(f"'{heading}' is ignored" in "".join(warnings) for heading in ("3-9", "1.5"))


def test_a_folder_of_files_under_an_awkward_name(tmp_path, either_size):
    def triangles(folder):
        return load(folder)[0].sql("from raw.triangles order by all").fetchall()

    clean = triangles(AUTO)
    review = copy_review(AUTO, tmp_path, 'l\'été [1] "a*" scope=x')
    rows = read_rows(review / "triangles.csv")
    header, *lines = (review / "triangles.csv").read_text().splitlines()
    (review / "triangles.csv").unlink()
    write(review / "Triangles/one [a].TSV", "\n".join([header, *lines[:500]]).replace(",", "\t"))
    workbook(review / "Triangles/two.xlsx", A=[list(rows[0]), *(list(row.values()) for row in rows[500:])])
    for clutter in ("Triangles/~$two.xlsx", "Triangles/.one.csv", "~$selections.xlsx", ".DS_Store"):
        write(review / clutter, "\0")
    assert triangles(review) == clean
    inputs = load(review)[1]
    assert inputs.warnings == []
    assert {review / file.name for file in inputs.files} == set(input_files(review, INPUTS))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_review_toml_as_notepad_saves_it(auto, encoding):
    text = (auto / "review.toml").read_text().replace("2021-01-01", '"1/1/2021"').replace("2019-09-30", '"2019-09-30"')
    write(auto / "review.toml", f"# Révision\n{text}".replace("\n", "\r\n"), encoding)
    assert read_settings(auto, INPUTS) == read_settings(AUTO, INPUTS)
