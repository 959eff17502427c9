"""A worksheet that writes its plain numbers and formulas itself, which XlsxWriter does at three times the cost.

It rests on private names of XlsxWriter's, so it is used only if a trial sheet comes out as the stock one does.
"""

import io
import zipfile
from contextlib import suppress
from functools import cache
from math import isfinite
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

letters = cache(xl_col_to_name)


class StockSheet(Worksheet):  # type: ignore[misc]
    def put_number(self, row: int, column: int, number: Any, style: Any) -> None:
        self.write_number(row, column, number, style)

    def put_formula(self, row: int, column: int, formula: str, style: Any, value: Any) -> None:
        self.write_formula(row, column, f"={formula}", style, value)


class QuickSheet(StockSheet):
    """Such a cell is kept as its style and its finished XML. Our formulas use none of Excel's newer functions."""

    def put_number(self, row: int, column: int, number: Any, style: Any) -> None:
        if self._takes(row, column, number):
            self.table[row][column] = style, f"<v>{number:.16G}</v>"
        else:
            super().put_number(row, column, number, style)

    def put_formula(self, row: int, column: int, formula: str, style: Any, value: Any) -> None:
        if self._takes(row, column, value):
            text = formula.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            self.table[row][column] = style, f"<f>{text}</f><v>{value}</v>"
        else:
            super().put_formula(row, column, formula, style, value)

    def _takes(self, row: int, column: int, value: Any) -> bool:
        return type(value) in (float, int) and isfinite(value) and not self._check_dimensions(row, column)

    def _write_cell(self, row: int, column: int, cell: Any) -> None:
        if type(cell) is tuple:
            self.fh.write(f'<c r="{letters(column)}{row + 1}" s="{cell[0]._get_xf_index()}">{cell[1]}</c>')
        else:
            super()._write_cell(row, column, cell)


@cache
def sheet_class() -> type[StockSheet]:
    with suppress(Exception):
        if _trial(QuickSheet) == _trial(StockSheet):
            return QuickSheet
    return StockSheet


def _trial(kind: type[StockSheet]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet, style = workbook.add_worksheet("Trial", kind), workbook.add_format({"bold": True})
        sheet.put_number(1, 27, 1 / 3, style)
        sheet.put_formula(2, 0, 'IF(AB2&""<>"",AB2,0)', style, 1 / 3)
    with zipfile.ZipFile(file) as parts:
        return parts.read("xl/worksheets/sheet1.xml")
