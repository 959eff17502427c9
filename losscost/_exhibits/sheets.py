"""What the workbook's sheets share: cell formats, a heading, paragraphs and the print set-up."""

import math
from collections import defaultdict
from datetime import date
from itertools import groupby
from typing import Any

from xlsxwriter.utility import xl_range

from .results import Results

NAVY, SOFT = "#17375E", "#566170"
HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True, "valign": "bottom"}
INPUT = {"font_color": "#0000FF", "bg_color": "#FFF9E5"}
FIXED = {"italic": True, "bg_color": "#E4E4E4"}
FIXED_MEANING = "A value that the run iterated or rebuilt from the selections. It does not move here: run a what-if."
# The title, the run and the notice.
FIRST_ROW = 3
LINE_HEIGHT = 13.5


class Book:
    """An XlsxWriter workbook. Text goes in only through `write`, so none is ever taken for a formula or a link."""

    def __init__(self, workbook: Any, results: Results) -> None:
        self.workbook = workbook
        self.results = results
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "top"} | properties)
        return self._formats[key]

    def sheet(self, name: str, title: str) -> Any:
        sheet = self.workbook.add_worksheet(name)
        # The false alarm that Excel could raise for each cell, by column and row.
        sheet.alarms = defaultdict(dict)
        key = self.results.key
        write(sheet, 0, 0, title, self.format(bold=True, font_size=14, font_color=NAVY))
        about = f"{self.results.run['title']} ({key.review}, {key.quarter}, {key.scenario})"
        write(sheet, 1, 0, about, self.format(font_color=SOFT))
        sheet.set_row(0, 21)
        sheet.hide_gridlines(2)
        sheet.repeat_rows(0, 1)
        sheet.set_paper(1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&A&RPage &P of &N")
        return sheet

    def silence_false_alarms(self) -> None:
        """Codes are text on purpose, and formulas differ on purpose. Excel keeps one rule a cell, so none overlap."""
        for sheet in self.workbook.worksheets():
            ranges = defaultdict(list)
            for column, cells in sheet.alarms.items():
                for alarm, run in groupby(sorted(cells), key=cells.get):
                    rows = list(run)
                    ranges[alarm].append(xl_range(rows[0], column, rows[-1], column))
            sheet.ignore_errors({alarm: " ".join(each) for alarm, each in ranges.items()})

    def paragraph(self, sheet: Any, row: int, text: str, widths: list[float], **properties: Any) -> None:
        """Text across all the columns."""
        style = self.format(text_wrap=True, **{"font_color": SOFT} | properties)
        sheet.merge_range(row, 0, row, len(widths) - 1, "", style)
        write(sheet, row, 0, text, style)
        fit_row(sheet, row, text, sum(widths))


def fit_row(sheet: Any, row: int, text: str, width: float) -> None:
    """Make room for wrapped text, up to the tallest row that Excel allows. Not every spreadsheet does so by itself."""
    lines = sum(max(1, math.ceil(len(line) / width)) for line in text.split("\n"))
    sheet.set_row(row, min(409, LINE_HEIGHT * lines))


def write(sheet: Any, row: int, column: int, value: Any, style: Any, formula: str | None = None) -> None:
    """A formula stores its value too, for programs that read a workbook without calculating it."""
    if formula:
        stored = (value - date(1899, 12, 30)).days if isinstance(value, date) else value
        sheet.write_formula(row, column, f"={formula}", style, "" if stored is None else stored)
        sheet.alarms[column][row] = "formula_differs"
    elif value is None or value == "":
        sheet.write_blank(row, column, None, style)
    elif isinstance(value, str):
        sheet.write_string(row, column, value, style)
        sheet.alarms[column][row] = "number_stored_as_text"
    elif isinstance(value, date):
        sheet.write_datetime(row, column, value, style)
    else:
        sheet.write_number(row, column, value, style)
