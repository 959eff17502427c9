"""Workbooks. The table is every visible sheet that has its columns, or the one that the settings name."""

import io
import re
import struct
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from losscost._base.wording import listed, quoted

from ..cells import figures
from ..declarations.tables import Table, named
from ..findings import Findings, Unreadable
from .header import HEAD_ROWS, Header, best_header, fit
from .header_rules import check_header
from .sheet_survey import Merge, Sheet, survey
from .source import Source, stage


@dataclass(eq=False)
class _Found:
    name: str
    sheet: Sheet
    is_hidden: bool
    header: Header
    rows: Iterator[list[Any]]

    @property
    def is_table(self) -> bool:
        """A sheet with none of the table's figures is another table that shares its codes."""
        header = self.header
        numbers = {column.name for column in header.columns if column.is_numeric}
        return fit(header)[0] and bool(not numbers or numbers & header.positions.keys())


def is_workbook(path: Path) -> bool:
    """Many systems export text under the suffix .xls."""
    with path.open("rb") as file:
        return path.suffix.lower() != ".xls" or file.read(2) in (b"PK", b"\xd0\xcf")


def open_workbook(name: str, path: Path, table: Table, scratch: Path, findings: Findings) -> dict[str, Source]:
    """By the name that messages give each sheet that is read."""
    found, day_zero = _read_sheets(path, table)
    if not found:
        raise Unreadable("is empty.")
    # A query reads a sheet that has most of the columns that it names, so as to stop for the rest.
    most = max(fit(each.header)[1] for each in found) if table.layout.query else 0
    tables = [each for each in found if each.is_table and fit(each.header)[1] >= min(most, max(2, most / 2))]
    chosen = [each for each in tables if not each.is_hidden] or tables
    if not chosen or (chosen[0].is_hidden and len(chosen) > 1):
        if chosen:
            hidden = listed((quoted(each.name) for each in chosen), "and")
            raise Unreadable(f"has the table only on the hidden sheets {hidden}. Unhide those to read, or set sheet.")
        chosen = [max(found, key=lambda each: fit(each.header))]
    for each in (each for each in found if each not in chosen):
        _report_unread(name, each, chosen[0].header, findings)
    sources = {}
    for each in chosen:
        shown = f"{name}, sheet {quoted(each.name)}"
        try:
            check_header(each.header)
        except Unreadable as error:
            where = f" That is on the sheet {quoted(each.name)}." * (len(found) > 1)
            raise Unreadable(f"{error}{where}", error.settings) from None
        if each.is_hidden:
            findings.warn("hidden_sheet", table.title, f"{shown} is hidden, and is read as {table.title}.")
        _report_merged_amounts(shown, each, findings)
        _report_doubtful_formulas(shown, each, findings)
        sources[shown if len(chosen) > 1 else name] = source = stage(scratch, each.header, _as_text(each))
        source.sheet, source.day_zero = each.name, day_zero or source.day_zero
    return sources


def _read_sheets(path: Path, table: Table) -> tuple[list[_Found], date | None]:
    """Also give the day from which its days count, if that is not the usual one."""
    import python_calamine as calamine
    from python_calamine import SheetVisibleEnum as Visibility

    damage = (BadZipFile, zlib.error, EOFError, ParseError, struct.error, calamine.ZipError, calamine.XmlError)
    try:
        surveyed, found = survey(path), []
        with path.open("rb") as file:
            workbook = calamine.CalamineWorkbook.from_filelike(file)
        sheets = {each.name: each for each in workbook.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet}
        if (wanted := table.layout.sheet) and not (only := sheets.get(wanted) or named(sheets, wanted)):
            raise Unreadable(f"has no sheet {quoted(wanted)}, only {listed(map(quoted, sheets), 'and')}.")
        for name, stored in (each for each in sheets.items() if not wanted or each[1] is only):
            sheet = surveyed.sheets[name]
            loaded = workbook.get_sheet_by_name(name, load_merged_cells=not surveyed.is_ods)
            sheet.merges = sheet.merges if surveyed.is_ods else loaded.merged_cell_ranges
            rows = _merged(_rows(loaded, sheet), sheet.merges)
            if head := list(islice(rows, HEAD_ROWS)):
                header = best_header(_headings(head, sheet), table)
                found.append(_Found(name, sheet, stored.visible != Visibility.Visible, header, chain(head, rows)))
        if surveyed.is_xls:
            import xlrd

            book = xlrd.open_workbook(file_contents=path.read_bytes(), logfile=io.StringIO(), on_demand=True)
            surveyed.counts_from_1904 = bool(book.datemode)
        return found, date(1904, 1, 1) if surveyed.counts_from_1904 else None
    except (Unreadable, MemoryError, KeyboardInterrupt, PermissionError):
        raise
    # A panic of calamine's is not an Exception.
    except BaseException as error:
        if isinstance(error, (*damage, calamine.PasswordError)) or "Cannot detect file format" in str(error):
            raise Unreadable("is not a workbook, or is damaged or has a password. Save it again as .xlsx.") from None
        said = f"could not be read ({type(error).__name__}: {error})."
        raise Unreadable(f"{said} If Excel opens it, please report this, and save it as CSV.") from error


def _report_unread(name: str, found: _Found, read: Header, findings: Findings) -> None:
    header, shown = found.header, f"{name}, {'hidden ' * found.is_hidden}sheet {quoted(found.name)}"
    findings.list_unused(f"{shown}, for {read.table.title}")
    is_near = header.missing and len(header.positions) >= max(2, len(read.positions) / 2) and header.below
    if is_near and read.is_whole and not found.is_hidden:
        lacking = listed((header.table.their_heading(each) or each.title for each in header.missing), "and")
        said = f"{shown} is not read as {read.table.title}, since it has no column {lacking}."
        findings.warn("unused_sheet", f"{read.table.title}, {found.name}", said)


def _report_merged_amounts(name: str, found: _Found, findings: Findings) -> None:
    header = found.header
    amounts = {header.positions.get(column.name): column for column in header.columns if column.amount}
    for (top, left), (bottom, right) in found.sheet.merges:
        is_twice = left in amounts and (
            bottom > top or any(at in amounts for at in range(left + 1, min(right + 1, header.width)))
        )
        if is_twice and top >= header.row + header.depth:
            said = f"{name}, row {top + 1}, column {amounts[left].title}: the cell is merged."
            findings.warn("merged_amount", f"{header.table.title}, row {top + 1}", said)


def _report_doubtful_formulas(name: str, found: _Found, findings: Findings) -> None:
    header = found.header
    titles = {place: header.table.title_of(column) for column, place in header.positions.items()}
    for (row, place), formula in found.sheet.doubtful.items():
        if place in titles and row > header.row + header.depth:
            said = f"{name}, row {row}, column {titles[place]}: {quoted(formula)} may never have been calculated."
            findings.warn("formula_not_calculated", f"{header.table.title}, row {row}", said)


def _rows(loaded: Any, sheet: Sheet) -> Iterator[list[Any]]:
    """Every row from the sheet's first, each from its first column and as wide as the widest."""
    if loaded.start is None:
        return
    stored = loaded.iter_rows(preserve_errors=True)
    for number in range(1, max([loaded.end[0] + 1, *sheet.texts]) + 1):
        values: list[Any] = next(stored, [])
        row = [""] * (loaded.end[1] + 1 - len(values)) + values
        row += [""] * (sheet.columns - len(row))
        for position, text in sheet.texts.get(number, {}).items():
            row[position] = text
        yield row


def _merged(rows: Iterator[list[Any]], merges: Sequence[Merge]) -> Iterator[list[Any]]:
    """A merged cell's value belongs to every cell that it covers. A row with nothing of its own stays empty."""
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        starting.setdefault(merge[0][0], []).append(merge)
    covering: list[tuple[Merge, Any]] = []
    for number, row in enumerate(rows):
        covering = [each for each in covering if each[0][1][0] >= number]
        covering += [(merge, row[merge[0][1]]) for merge in starting.get(number, ()) if merge[0][1] < len(row)]
        if covering and any(cell != "" for cell in row):
            for ((_, left), (_, right)), value in covering:
                row[left : right + 1] = [value] * len(row[left : right + 1])
        yield row


def _headings(head: Sequence[Sequence[Any]], sheet: Sheet) -> list[list[str]]:
    """A heading that is merged across columns names only the first."""
    texts = [[figures.cell_text(value) for value in row] for row in head]
    for (top, left), (bottom, right) in sheet.merges:
        for row in texts[top : bottom + 1]:
            row[left + 1 : right + 1] = [""] * len(row[left + 1 : right + 1])
    return texts


def _as_text(found: _Found) -> Iterator[tuple[int, list[str]]]:
    header, numeric = found.header, found.header.figures
    for number, row in islice(enumerate(found.rows, 1), header.row + header.depth, None):
        cells = [figures.cell_text(value, position in numeric) for position, value in enumerate(row)]
        for at in (at for at, value in enumerate(row) if isinstance(value, float)) if header.table.layout.query else ():
            cells[at] = re.sub(figures.LONE_POINT, r"\g<0>0", cells[at])
        yield number, cells
