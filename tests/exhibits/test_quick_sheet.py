"""The sheet that writes its own cells, against XlsxWriter's."""

import zipfile
from io import BytesIO

import pytest
import xlsxwriter

from losscost._exhibits import quick_sheet
from losscost._exhibits.quick_sheet import QuickSheet, StockSheet, sheet_class


def written(kind, fill):
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        fill(workbook.add_worksheet("Sheet", kind), workbook.add_format({"num_format": "0.0%"}))
    return zipfile.ZipFile(file).read("xl/worksheets/sheet1.xml")


def test_it_is_used_and_writes_what_xlsxwriter_writes():
    def fill(sheet, style):
        for row, number in enumerate([0, -0.0, 7, -1 / 3, 1e-300, 1e22, 2**60, 123456789.123456789]):
            sheet.put_number(row, 0, number, style)
            sheet.put_formula(row, 800, f"IF('A & B'!A{row + 1}<>\"<\",1,0)", style, number)
        for row, value in enumerate(["", "<text>", True]):
            sheet.put_formula(row, 2, "A1", style, value)
        sheet.put_number(2**20, 0, 1, style)

    assert sheet_class() is QuickSheet
    assert written(QuickSheet, fill) == written(StockSheet, fill)


def test_a_figure_that_is_no_number_is_still_refused():
    with pytest.raises(TypeError, match="NAN"):
        written(QuickSheet, lambda sheet, style: sheet.put_number(0, 0, float("nan"), style))


@pytest.mark.parametrize("otherwise", [lambda *cell: None, None], ids=["writes otherwise", "fails"])
def test_a_release_that_works_otherwise_gets_the_stock_sheet(monkeypatch, otherwise):
    monkeypatch.setattr(QuickSheet, "_write_cell", otherwise)
    assert quick_sheet.sheet_class.__wrapped__() is StockSheet
