"""What a workbook shows is what is read."""

import shutil
import struct
import subprocess
import zipfile

import openpyxl
import pytest
import xlsxwriter
from intake.reading import CLAIMS, load, read_table, refusal, table_refusal, warnings, write_auto_book

from support import add_settings, missing

HEADER = ["line", "coverage", "year_ending", "losses", "wind_water_losses"]
ROWS = [["trucks", "otc", "2018-06-30", 5, 1], [None, "otc", "2019-06-30", 7, 2]]


def saved(path, merges=(), hidden=(), **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merges:
            sheet.merge_cells(cells)
    book.save(path)
    return path


def lines_and_losses(path):
    rows, said = read_table("reported_losses", path)
    return [(row[0], row[3]) for row in rows], said


def test_a_merged_cell_belongs_to_all_that_it_covers(tmp_path):
    rows = [["Losses"], HEADER, [], *ROWS]
    path = saved(tmp_path / "a.xlsx", ["A1:E1", "A2:A3", "B2:B3", "A4:A5"], Data=rows)
    assert lines_and_losses(path) == ([("trucks", 5), ("trucks", 7)], [])
    path = saved(tmp_path / "a.xlsx", ["A2:A3", "D2:D3"], Data=[HEADER, *ROWS])
    assert lines_and_losses(path) == (
        [("trucks", 5), ("trucks", 5)],
        ["a.xlsx, sheet 'Data', row 2, column losses: the cell is merged."],
    )


def test_a_hidden_sheet_is_never_read_in_silence(auto):
    (auto / "lae_experience.csv").unlink()
    header = ["coverage", "calendar_year", "incurred_losses", "lae_in_losses", "lae_to_load"]
    old, new = [header, ["otc", 2017, 9, 1, 1]], [header, ["otc", 2018, 9, 1, 1]]
    saved(auto / "lae_experience.xlsx", hidden=["Old"], Old=old, New=new, Half=[header[:4], ["otc", 2019, 9, 1]])
    connection, inputs = load(auto)
    assert connection.sql("select calendar_year from raw.lae_experience").fetchall() == [(2018,)]
    assert "lae_experience.xlsx, hidden sheet 'Old', for lae_experience" in inputs.unused
    assert "sheet 'Half' is not read as lae_experience, since it has no column lae_to_load" in warnings(auto)
    saved(auto / "lae_experience.xlsx", hidden=["Old"], Old=old)
    assert "sheet 'Old' is hidden, and is read as lae_experience" in warnings(auto)
    add_settings(auto, '[tables.lae_experience]\nsheet = "New"')
    assert "has no sheet 'New', only 'Sheet' and 'Old'" in refusal(auto)


@pytest.mark.parametrize("results", [(0, 0), (0, 7)])
def test_a_formula_that_was_never_calculated_is_not_0(tmp_path, results):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER[:4])
        for number, result in enumerate(results, 1):
            sheet.write_row(number, 0, ["trucks", "otc", f"201{number}-06-30"])
            sheet.write_formula(number, 3, "=3+4", None, result)
    if any(results):
        assert lines_and_losses(tmp_path / "a.xlsx")[0] == [("trucks", 0), ("trucks", 7)]
    else:
        assert "row 2, column losses: '=3+4 (not calculated)'" in table_refusal("reported_losses", tmp_path / "a.xlsx")


def test_a_long_id_gains_no_digits(tmp_path):
    book = write_auto_book(tmp_path / "book")
    (book / "records/claim_transactions.csv").unlink()
    header, first, _, second = (line.split(",") for line in CLAIMS.splitlines())
    rows = [header, [1.23456789012346e17, *first[1:]], [1.2e22, *second[1:]]]
    saved(book / "records/claim_transactions.xlsx", Claims=rows)
    assert load(book)[0].sql("select claim_id from raw.claim_transactions").fetchall() == [
        *(("123456789012346000",), ("12" + "0" * 21,))
    ]
    assert "row 2, column claim_id: '123456789012346000' looks like a long number" in warnings(book)


@pytest.mark.parametrize("suffix", ["xls", "ods"])
@pytest.mark.programs
def test_other_formats_keep_their_merges_and_errors(tmp_path, suffix):
    if not shutil.which("soffice"):
        missing("LibreOffice is not installed")
    good = saved(tmp_path / "good.xlsx", ["A2:A3"], Data=[HEADER, *ROWS])
    bad = saved(tmp_path / "bad.xlsx", Data=[HEADER, [*ROWS[0][:4], "=1/0"]])
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    converting = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path, good, bad]
    subprocess.run(converting, check=True, capture_output=True)
    assert lines_and_losses(good.with_suffix(f".{suffix}")) == ([("trucks", 5), ("trucks", 7)], [])
    assert "row 2, column wind_water_losses: '#DIV/0!'" in table_refusal(
        "reported_losses", bad.with_suffix(f".{suffix}")
    )


def binary_workbook(path, rows):
    """The least that the format allows. A cell of bytes is an error, and the first column is merged over two rows."""

    def record(kind, data=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(data)]) + data

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    def cell(column, value):
        start = struct.pack("<II", column, 0)
        if isinstance(value, str):
            return record(6, start + text(value))
        return record(3, start + value) if isinstance(value, bytes) else record(5, start + struct.pack("<d", value))

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 4)) + record(145)
    for number, row in enumerate(rows):
        sheet += record(0, struct.pack("<I", number) + bytes(13))
        sheet += b"".join(cell(column, value) for column, value in enumerate(row) if value is not None)
    sheet += record(146) + record(176, struct.pack("<4I", 1, 2, 0, 0)) + record(130)
    entry = record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Data"))
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/workbook.bin", record(131) + record(143) + entry + record(144) + record(157) + record(132))
        for name, to, target in [
            ("_rels/.rels", "officeDocument", "xl/workbook.bin"),
            ("xl/_rels/workbook.bin.rels", "worksheet", "worksheets/sheet1.bin"),
        ]:
            link = f'<Relationship Id="rId1" Type="{kind}/{to}" Target="{target}"/>'
            archive.writestr(name, f"<Relationships>{link}</Relationships>")
        archive.writestr("xl/worksheets/sheet1.bin", sheet)
    return path


def test_a_binary_workbook(tmp_path):
    assert lines_and_losses(binary_workbook(tmp_path / "a.xlsb", [HEADER, *ROWS])) == (
        [("trucks", 5), ("trucks", 7)],
        [],
    )
    path = binary_workbook(tmp_path / "a.xlsb", [HEADER, ROWS[0], [*ROWS[1][:4], b"\x17"]])
    assert "row 3, column wind_water_losses: '#REF!'" in table_refusal("reported_losses", path)
