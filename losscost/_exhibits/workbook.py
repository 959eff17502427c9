"""Draws the exhibits as a workbook: a contents sheet, the selections, and a sheet for each exhibit."""

import io
from typing import Any

import xlsxwriter

from losscost._base.finding import CAUTION, STOP, Finding

from .document import Document
from .exhibit_sheet import ExhibitSheet, Layout
from .results import Results
from .selection_sheets import LOOK_UP, SELECTIONS, SelectionSheets, notice
from .sheets import FIRST_ROW, FIXED, FIXED_MEANING, HEADING, INPUT, Book, fit_row, write

# The report has the rest.
_KEY: tuple[tuple[dict[str, Any], str], ...] = (
    (INPUT, "A selection. Change it, and the formulas that depend on it move."),
    ({}, "A formula, or data from the review."),
    (FIXED, FIXED_MEANING),
)


def render_workbook(document: Document, results: Results) -> bytes:
    file = io.BytesIO()
    options = {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
    with xlsxwriter.Workbook(file, options) as workbook:
        book = Book(workbook, results)
        contents = book.sheet("Contents", "Contents")
        selections = book.sheet(SELECTIONS, SELECTIONS)
        layout = Layout(document, SelectionSheets(book))
        sheets = [ExhibitSheet(book, layout, exhibit) for exhibit in document.exhibits]
        for sheet in sheets:
            sheet.fill()
        layout.selections.fill(selections, book.sheet(LOOK_UP, "Selections in force"))
        listed = {
            SELECTIONS: "The actuary's judgments, with their reasons. This is the sheet to edit.",
            **{sheet.name: sheet.exhibit.introduction for sheet in sheets},
            LOOK_UP: f"Which selection applies to each {' and '.join(results.conventions.address)}.",
        }
        _fill_contents(book, contents, listed, document)
        book.silence_false_alarms()
    return file.getvalue()


def _warning(warned: Finding) -> tuple[str, str]:
    text = f"{warned.headline}\n  [{warned.name}] {warned.advice}" if warned.name else warned.headline
    return ("Accepted warning", f"{text}\n  Accepted: {warned.reason}") if warned.reason else ("Warning", text)


def _fill_contents(book: Book, sheet: Any, listed: dict[str, str], document: Document) -> None:
    sheet.set_column(0, 0, 34)
    sheet.set_column(1, 1, 120)
    notice(book, sheet, has_fixed_figures=False)
    results = book.results
    about = [*results.facts(), ("Made", results.provenance()), *map(_warning, results.warnings(STOP, CAUTION))]
    summary = [("Summary of the run", " ".join([document.front.summary, *document.answer.remarks]))]
    summary += [(f"Reason {number}", reason) for number, reason in enumerate(document.answer.reasons, 1)]
    blocks: dict[tuple[str, str], list[tuple[str, str, dict[str, Any]]]] = {
        ("Sheet", "What it shows"): [(name, text, {}) for name, text in listed.items()],
        ("A figure like this", "Is"): [("1.000", text, look) for look, text in _KEY],
        ("This run", ""): [(name, text, {"bold": True}) for name, text in (*summary, *about)],
    }
    row = FIRST_ROW
    for headings, lines in blocks.items():
        for column, heading in enumerate(headings):
            write(sheet, row, column, heading, book.format(**HEADING))
        for name, text, look in lines:
            row += 1
            if name in listed:
                sheet.write_url(row, 0, f"internal:'{name}'!A1", book.format(font_color="#1A559C", underline=1), name)
            else:
                write(sheet, row, 0, name, book.format(**look))
            write(sheet, row, 1, text, book.format(text_wrap=True))
            fit_row(sheet, row, text, 135)
        row += 2
    sheet.freeze_panes(FIRST_ROW, 0)
