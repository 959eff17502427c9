"""What one file can get wrong, and what it can leave in doubt."""

import gzip
import zipfile
from datetime import date

import duckdb
import openpyxl
import pytest
from intake.reading import read_table, refusal, table_refusal, write

from losscost._intake import limits
from losscost._intake.files.sheet_survey import survey
from support import add_key

HEADER = "line,coverage,year_ending,losses,wind_water_losses\n"
GOOD = "trucks,otc,2017-06-30,100,\n"


def losses(tmp_path, *cells, delimiter=";", name="a.csv"):
    rows = "".join(f'trucks|otc|{2001 + year}-06-30|"{cell}"|\n' for year, cell in enumerate(cells))
    return write(tmp_path / name, (HEADER.replace(",", "|") + rows).replace("|", delimiter))


def years(tmp_path, *cells, name="a.csv"):
    return write(tmp_path / name, HEADER + "".join(f"trucks,otc,{cell},1,\n" for cell in cells))


def column(position, *paths, **settings):
    return [row[position] for row in read_table("reported_losses", *paths, **settings)[0]]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("trucks,otc,2018-06-30,12O45,", ", column losses: '12O45' is not a number; expected a number such as"),
        ("trucks,otc,2018-06-30,1,#REF!", ", column wind_water_losses: '#REF!' is not a number"),
        ("trucks,otc,2018-06-30,,0", ", column losses: it is empty; expected a number"),
        ("trucks,otc,2018-06-30,1e300,0", ", column losses: 1e+300 is too big"),
        ("trucks,otc,2018-06-31,1,", ", column year_ending: '2018-06-31' is not a date; expected a date such as"),
        ("trucks,otc,2018-06-30 23:00,1,", ", column year_ending: '2018-06-30 23:00' is not a date"),
        ("trucks,otc,18181,1,", ", column year_ending: '18181' is not a date"),
        ("truks,otc,2018-06-30,1,", ", column line: 'truks' is not known here; expected trucks, private_passenger"),
        (",otc,2018-06-30,1,", ", column line: it is empty"),
        ("trucks,otc,2018-06-30,1", ": it has 4 cells; expected 5"),
        ("trucks,otc,2018-06-30,1,234,", ": it has 6 cells; expected 5"),
        ("Trucks,OTC,6/30/2017,5,", ": it repeats a.csv, row 3; expected one row for line trucks, coverage otc"),
        ("Total,,,101,", ", column losses: the Total is '101', but the rows above add to 100"),
    ],
)
def test_a_mistake_names_its_row_as_an_editor_does(tmp_path, either_size, row, said):
    path = write(tmp_path / "a.csv", f"Title\n{HEADER}{GOOD}\n,,,,\n{row}\n")
    message = table_refusal("reported_losses", path)
    assert f"a.csv, row 6{said}" in message
    assert "has 1 mistake:" in message


def test_what_only_looks_like_a_number(tmp_path):
    for cell in (
        "NaN",
        "inf",
        "1e999",
        "1_000",
        "+-1",
        "0x10",
        "1,23,4",
        "1.2.3",
        "1 2",
        "--",
        "#N/A",
        "--1",
        "(1",
        "٣",
    ):
        assert f"'{cell}' is not a number" in table_refusal("reported_losses", losses(tmp_path, cell))


def test_a_cell_with_a_line_break_moves_lines_and_not_rows(tmp_path, either_size):
    path = write(tmp_path / "a.csv", 'name,value,reason\na,1,"two\nlines"\nb,x,\n')
    assert "a.csv, row 3 (line 4), column value: 'x'" in table_refusal("selections", path)


def test_a_mistake_in_parquet(tmp_path):
    clean = write(tmp_path / "clean.csv", f"{HEADER}{GOOD},,,,\ntrucks,otc,2018-06-30,nan,\n")
    duckdb.sql(f"select * replace (losses::double as losses) from '{clean}'").to_parquet(str(tmp_path / "a.parquet"))
    said = table_refusal("reported_losses", tmp_path / "a.parquet")
    assert "a.parquet, row 3, column losses: 'nan' is not a number" in said


def test_the_first_few_of_each_kind_are_shown_with_a_count(tmp_path, either_size):
    rows = "".join(f"trucks,otc,{2000 + number}-06-30,x{number},\n" for number in range(12))
    said = table_refusal("reported_losses", write(tmp_path / "a.csv", f"{HEADER}{rows}trucks,otc,never,1,\n"))
    assert "has 13 mistakes" in said
    assert "'x4'" in said
    assert "'x5'" not in said
    assert "And 7 more like it, 12 in all" in said
    assert "row 14, column year_ending: 'never'" in said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "a.csv is empty"),
        (HEADER, "a.csv has a header and no rows"),
        (GOOD, "a.csv has no header in its first 100 rows; expected a row that names line, coverage"),
        (HEADER.replace(",losses", ",loses") + GOOD, "a.csv has no column losses (Liability"),
        (HEADER.replace("wind_water_losses", "Losses") + GOOD, "a.csv has 2 columns named losses"),
        (
            f'{HEADER}trucks,otc,2016-06-30,1,"5\n{GOOD}',
            "a quote mark that is not closed where its cell ends, in row 2",
        ),
        ("PK\x03\x04", "it is a workbook or a zip file"),
    ],
)
def test_a_file_that_holds_no_table(tmp_path, either_size, text, said):
    assert said in table_refusal("reported_losses", write(tmp_path / "a.csv", text))


def test_a_misspelled_optional_column_is_not_passed_in_silence(tmp_path):
    path = write(
        tmp_path / "a.csv",
        HEADER.replace("wind_water_losses", "wind_and_water_losses") + "trucks,otc,2019-06-30,10,4\n",
    )
    [said] = read_table("reported_losses", path)[1]
    assert "'wind_and_water_losses' is ignored. If it is meant as wind_water_losses" in said


@pytest.mark.parametrize("order", [1, -1])
def test_any_row_settles_a_column(tmp_path, either_size, order):
    assert column(3, losses(tmp_path, *["1,234", "0,5"][::order])) == [1.234, 0.5][::order]
    assert column(3, losses(tmp_path, *["1,234", "0.5"][::order])) == [1234, 0.5][::order]
    assert column(3, losses(tmp_path, *["1.234", "1.234.567"][::order])) == [1234, 1234567][::order]
    days = [date(2018, 7, 1), date(2019, 6, 30)][::order]
    assert column(2, years(tmp_path, *["1/7/2018", "30/6/2019"][::order])) == days
    assert column(2, years(tmp_path, *["7/1/2018", "6/30/2019"][::order])) == days


def test_where_no_row_tells_the_message_names_the_setting(tmp_path):
    for cell, mark, other in (("1,234", ",", "."), ("1.234", ".", ",")):
        path = losses(tmp_path, cell, "5")
        assert 'In review.toml, set decimal_mark = "." or ","' in table_refusal("reported_losses", path)
        assert column(3, path, decimal_mark=mark) == [1.234, 5]
        assert column(3, path, decimal_mark=other) == [1234, 5]
    path = years(tmp_path, "1/7/2018", "3/3/2019")
    assert 'set date_order = "month_first" or "day_first"' in table_refusal("reported_losses", path)
    assert column(2, path, date_order="day_first") == [date(2018, 7, 1), date(2019, 3, 3)]
    assert column(2, path, date_order="month_first") == [date(2018, 1, 7), date(2019, 3, 3)]


def test_the_rows_come_before_the_setting(tmp_path):
    assert column(3, losses(tmp_path, "1.234", "0.5"), decimal_mark=",") == [1.234, 0.5]
    assert column(2, years(tmp_path, "1/7/2018", "1/13/2018"), date_order="day_first")[0] == date(2018, 1, 7)


def test_a_comma_separated_file_has_a_decimal_point_unless_its_rows_say_otherwise(tmp_path):
    assert column(3, losses(tmp_path, "1,234", "5", delimiter=",")) == [1234, 5]
    assert column(3, losses(tmp_path, "1.234", "5", delimiter=",")) == [1.234, 5]
    found, [said] = read_table("reported_losses", losses(tmp_path, "12,34", delimiter=","))
    assert (found[0][3], "is read with a decimal comma" in said) == (12.34, True)
    one_slip = losses(tmp_path, "1,234", "5,678", "12,34", delimiter=",")
    assert "decimal_mark" in table_refusal("reported_losses", one_slip)


def test_another_file_of_the_table_settles_a_column(tmp_path):
    paths = years(tmp_path, "1/7/2018"), years(tmp_path, "30/6/2019", name="b.csv")
    assert column(2, *paths) == [date(2018, 7, 1), date(2019, 6, 30)]


def test_a_column_that_mixes_two_ways(tmp_path):
    said = table_refusal("reported_losses", losses(tmp_path, "1,5", "2.5"))
    assert "row 2, column losses: '1,5' has the decimal mark ','" in said
    assert "row 3, column losses: '2.5' has the decimal mark '.'" in said
    said = table_refusal("reported_losses", years(tmp_path, "30/6/2018", "6/30/2019"))
    assert "row 2, column year_ending: '30/6/2018' has the day first" in said
    assert "row 3, column year_ending: '6/30/2019' has the month first" in said


def test_a_subtotal_is_not_a_territory(tmp_path):
    rows = "trucks,otc,1,5,5,5,5\ntrucks,otc,Total,5,5,5,5\ntrucks,collision,1,5,5,5,5\n"
    header = "line,coverage,territory,earned_car_years,underlying_loss_cost,experience_loss_cost,claims\n"
    said = table_refusal("territory_experience", write(tmp_path / "a.csv", header + rows))
    assert "row 3, column territory: this looks like a subtotal" in said


def test_limits_on_text(tmp_path, monkeypatch):
    def said(text):
        return table_refusal("selections", write(tmp_path / "a.csv", text))

    assert "over the limit of 32,767 characters" in said(f"name,value,reason\na,1,{'x' * 40_000}\n")
    assert "over the limit of 32,767 characters" in said(f"name,value,reason\na,1,{'x' * 400_000}\n")
    assert "a line of over 1 MB, which is the limit" in said(f"name,value,reason\na,1,{'x' * 3_000_000}\n")
    assert "has 1,502 columns. The limit is 1,000" in said("name,value" + ",x" * 1500 + "\n")
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(2 * limits.SUMMED_BYTES)
    assert "is 200 MB. The limit for this table is 100 MB" in table_refusal("selections", tmp_path / "huge.csv")
    monkeypatch.setattr(limits, "GZIP_FREE_BYTES", 2 * limits.MB)
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(b"name,value\n" + b"\n" * 5_000_000))
    assert "unpacks to more than 2 MB, which is the limit" in table_refusal("selections", tmp_path / "a.csv.gz")


def test_limits_on_workbooks(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "far"
    book.save(tmp_path / "a.xlsx")
    assert "row 1,048,576 and column 16,384" in table_refusal("selections", tmp_path / "a.xlsx")
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 2 * limits.MB)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 3_000_000)
    assert "unpacks to 3 MB. The limit for a workbook is 2 MB" in table_refusal("selections", tmp_path / "a.xlsx")


def test_rows_are_numbered_in_a_file_with_no_gaps(tmp_path, either_size):
    path = write(tmp_path / "a.csv", f"Title\r\n{HEADER}{GOOD}trucks,otc,2018-06-30,x,".replace("100,\n", "100,\r\n"))
    assert "a.csv, row 4, column losses: 'x'" in table_refusal("reported_losses", path)


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "a.csv").write_bytes("name,value,reason\na,1,été\n".encode() + b"b,1,\xe9\n")
    assert "mixes UTF-8 with another encoding" in table_refusal("selections", tmp_path / "a.csv")


def test_a_setting_that_goes_against_the_rest_of_a_file_gets_a_warning(tmp_path):
    found, [said] = read_table("reported_losses", losses(tmp_path, "1.234", delimiter=","), decimal_mark=",")
    assert found[0][3] == 1234
    assert "'1.234' is read with the decimal_mark of review.toml" in said


@pytest.mark.parametrize(("rows", "said"), [(31, "has 31 lines"), (11, "has over 10 rows")])
def test_the_limit_on_rows(tmp_path, monkeypatch, rows, said):
    monkeypatch.setattr(limits, "SUMMED_ROWS", 10)
    assert said in table_refusal("reported_losses", write(tmp_path / "a.csv", HEADER + GOOD * rows))


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("a" + ".a" * 100_000 + " = 1", "a name of over 20 parts"),
        ("[a" + ' . "a"' * 50_000 + "]", "a name of over 20 parts"),
        ("".join(f"k{number} = 1\n" for number in range(50_000)), "So far as it was read, the review has 201 mistakes"),
    ],
    ids=["key", "heading", "many"],
)
def test_limits_on_the_settings(auto, line, said):
    add_key(auto, line)
    assert said in refusal(auto)


@pytest.mark.parametrize("rows", [1, 30_000])
def test_a_padded_quote_reads_alike_at_any_size(tmp_path, rows):
    filler = "".join(f"filler_{number},1,{'x' * 40}\n" for number in range(rows))
    path = write(tmp_path / "a.csv", f'name,value,reason\n{filler}a,1,   "veneer, oak"\nb,2,"x,  ""y"",\nz"\n')
    assert [row[5] for row in read_table("selections", path)[0][-2:]] == ["veneer, oak", 'x,  "y",\nz']


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("reason", ["£ ™ Cañon City", "ÀÉÎ", "°"])
def test_an_accent_is_read_wherever_it_first_comes(tmp_path, either_size, encoding, reason):
    path = write(tmp_path / "a.csv", f"name,value,reason\na,1,{'x' * 200}\nb,2,{reason}\n", encoding)
    assert read_table("selections", path)[0][1][5] == reason


def test_a_librarys_own_error_is_not_called_damage(tmp_path, monkeypatch):
    openpyxl.Workbook().save(tmp_path / "a.xlsx")
    (tmp_path / "b.xlsx").write_bytes((tmp_path / "a.xlsx").read_bytes()[:500])
    assert "is damaged" in table_refusal("selections", tmp_path / "b.xlsx")
    monkeypatch.setattr("python_calamine.CalamineWorkbook", None)
    said = table_refusal("selections", tmp_path / "a.xlsx")
    assert ("AttributeError" in said, "damaged" in said) == (True, False)


def test_a_zero_byte_is_not_taken_for_another_encoding(tmp_path):
    assert "is not text" in table_refusal("selections", write(tmp_path / "a.csv", "name,value,reason\na,1,\0x\n"))


def test_amounts_with_no_heading_are_not_passed_in_silence(tmp_path):
    rows = "trucks,otc,state,2017-06-30,500,700,900\ntrucks,otc,state,2018-06-30,600,,\n"
    [said] = read_table("triangles", write(tmp_path / "a.csv", f"line,coverage,scope,year_ending,,27,39\n{rows}"))[1]
    assert "the column 'number 5' is ignored. It seems to hold amounts" in said


def test_many_cells_of_two_lines_leave_the_last_row_its_own_message(tmp_path, monkeypatch):
    monkeypatch.setattr("losscost._intake.files.delimited._MOST_REJECTS", 10)
    text = "name,value,reason\n" + "".join(f'a{number},1,"two\nlines"\n' for number in range(20))
    assert len(read_table("selections", write(tmp_path / "a.csv", f"{text} \n\x1a"))[0]) == 20
    assert "row 22: it has 2 cells; expected 3" in table_refusal(
        "selections", write(tmp_path / "a.csv", f"{text}b,1\n")
    )


def test_two_stray_quote_marks_swallow_no_rows(tmp_path):
    path = write(tmp_path / "a.csv", 'name,value,reason\na,1,"oak\nb,2,x\nc,3,y\nd,4,a pipe of 12"\n')
    assert "has whole rows within one cell" in table_refusal("selections", path)


def test_a_capital_with_an_accent_is_not_garbled_either(tmp_path):
    (tmp_path / "a.csv").write_bytes("name,value,reason\na,1,ÉTAT\n".encode() + b"b,1,\xe9\n")
    assert "mixes UTF-8 with another encoding" in table_refusal("selections", tmp_path / "a.csv")


def test_each_repeat_of_a_formula_with_no_result_is_marked(tmp_path):
    cell = '<t:table-cell t:formula="of:=1" t:number-columns-repeated="2"/>'
    row = f'<t:table-row t:number-rows-repeated="2">{cell}</t:table-row>'
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f'<t:table xmlns:t="table" t:name="A">{row}</t:table>')
    texts = survey(tmp_path / "a.ods").sheets["A"].texts
    assert {row: list(cells) for row, cells in texts.items()} == {1: [0, 1], 2: [0, 1]}
