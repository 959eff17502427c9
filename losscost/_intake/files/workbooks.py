"""Excel workbooks. The table is the one sheet that has its columns."""

import html
import posixpath
import re
import zipfile
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any
from xml.etree import ElementTree

from losscost._base.database import Connection

from .. import limits
from ..cells import figures
from ..declarations.tables import Table
from ..findings import Unreadable, listed, quoted
from .header import Header, best_header, check_header, fit
from .source import Row, Source, stage

_CELL = rb"<(?:\w+:)?c\b"
_FILLED = re.compile(_CELL + rb"""[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>(?!</)""")
_ERROR = re.compile(_CELL + rb"""([^>]*\bt=["']e["'][^>]*)>.*?<(?:\w+:)?v>([^<]*)""", re.DOTALL)
_UNSAVED_FORMULA = re.compile(
    _CELL + rb"""((?:(?!t=["']str)[^>])*)><f\b[^>]*(?:/>|>([^<]*)</f>)(?:<v\s*/>|<v></v>)?</c>"""
)
_ADDRESS = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")


@dataclass
class _Sheet:
    """What calamine would not tell: how far a sheet reaches before it is loaded, and the cells it reads as empty."""

    rows: int = 0
    columns: int = 0
    faulty: dict[int, dict[int, str]] = field(default_factory=dict)


def open_workbook(connection: Connection, path: Path, table: Table) -> Source:
    sheets = _read_sheets(path, table)
    whole = [name for name, (header, _) in sheets.items() if not header.missing]
    if len(whole) > 1:
        raise Unreadable(
            f"has {len(whole)} sheets that could be the table: {listed(map(quoted, whole), 'and')}. Keep one."
        )
    if not sheets:
        raise Unreadable("is empty.")
    name = max(sheets, key=lambda each: fit(sheets[each][0]))
    header, rows = sheets[name]
    check_header(header)
    return stage(connection, header, _as_text(rows, header))


def _read_sheets(path: Path, table: Table) -> dict[str, tuple[Header, Iterator[list[Any]]]]:
    from python_calamine import CalamineWorkbook

    try:
        surveyed = _survey(path)
        with path.open("rb") as file:
            workbook = CalamineWorkbook.from_filelike(file)
        found: dict[str, tuple[Header, Iterator[list[Any]]]] = {}
        for name, sheet in surveyed.items():
            rows = _rows(workbook.get_sheet_by_name(name), sheet)
            if head := list(islice(rows, limits.TITLE_ROWS + 1)):
                header = best_header([[figures.cell_text(value) for value in row] for row in head], table)
                found[name] = header, chain(head, rows)
        return found
    except (Unreadable, MemoryError, KeyboardInterrupt, PermissionError):
        raise
    # A damaged file can fail in the zip, in the XML or in calamine, whose panics are not an Exception.
    except BaseException:
        raise Unreadable("is not a workbook, or is damaged or has a password. Save it again as .xlsx.") from None


def _survey(path: Path) -> dict[str, _Sheet]:
    with zipfile.ZipFile(path) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.WORKBOOK_BYTES:
            raise Unreadable(
                f"unpacks to {limits.size(unpacked)}. The limit for a workbook is "
                f"{limits.size(limits.WORKBOOK_BYTES)}; save it as CSV."
            )
        for member in archive.namelist():
            if member.lower().endswith("sharedstrings.xml"):
                with archive.open(member) as part:
                    deque(_whole_elements(part, b"si>"), maxlen=0)
        parts = {
            link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
            for link in _small_part(archive, "xl/_rels/workbook.xml.rels")
            if link.get("Type", "").endswith("worksheet")
        }
        sheets = {}
        for entry in _small_part(archive, "xl/workbook.xml").iterfind(".//{*}sheet"):
            link_id = next(value for key, value in entry.items() if key.endswith("}id"))
            if link_id in parts:
                with archive.open(parts[link_id]) as part:
                    sheets[entry.attrib["name"]] = _survey_sheet(entry.attrib["name"], part)
        return sheets


def _small_part(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    with archive.open(name) as part:
        return ElementTree.fromstring(part.read(20 * limits.MB))


def _whole_elements(part: IO[bytes], end: bytes) -> Iterator[bytes]:
    """Blocks of XML that stop where a row or a text does. One that runs on is refused before calamine loads it."""
    rest = b""
    while block := part.read(limits.LINE_BYTES):
        whole, found, rest = (rest + block).rpartition(end)
        if len(rest) > 20 * limits.LINE_BYTES:
            raise Unreadable(
                f"has a row or a cell that is far over the limit of {limits.CELL_CHARACTERS:,} characters."
            )
        yield whole + found


def _survey_sheet(name: str, part: IO[bytes]) -> _Sheet:
    sheet = _Sheet()
    for rows in _whole_elements(part, b"row>"):
        if addresses := _FILLED.findall(rows):
            sheet.rows = max(sheet.rows, *(int(row) for row in {row for _, row in addresses}))
            sheet.columns = max(sheet.columns, *map(_column, {letters for letters, _ in addresses}))
        if sheet.rows * sheet.columns > limits.SHEET_CELLS:
            raise Unreadable(
                f"reaches to row {sheet.rows:,} and column {sheet.columns:,} on sheet {quoted(name)}. The limit is "
                f"{limits.SHEET_CELLS:,} cells; clear the far cells, or save it as CSV."
            )
        faults = _ERROR.findall(rows) if b'"e"' in rows or b"'e'" in rows else []
        if b"<f" in rows:
            faults += [(cell, b"=" + text + b" (not calculated)") for cell, text in _UNSAVED_FORMULA.findall(rows)]
        for attributes, text in faults:
            if address := _ADDRESS.search(attributes):
                shown = html.unescape(text.decode(errors="replace"))
                sheet.faulty.setdefault(int(address[2]), {})[_column(address[1]) - 1] = shown
    return sheet


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _rows(loaded: Any, sheet: _Sheet) -> Iterator[list[Any]]:
    """Every row from the sheet's first, each from its first column and as wide as the widest."""
    if loaded.start is None:
        return
    stored = loaded.iter_rows()
    for number in range(1, max([loaded.end[0] + 1, *sheet.faulty]) + 1):
        values: list[Any] = next(stored, [])
        row = [""] * (loaded.end[1] + 1 - len(values)) + values
        row += [""] * (sheet.columns - len(row))
        for position, text in sheet.faulty.get(number, {}).items():
            row[position] = text
        yield row


def _as_text(rows: Iterator[Sequence[Any]], header: Header) -> Iterator[Row]:
    numeric = {header.positions.get(column.name) for column in header.columns if column.is_numeric}
    for number, row in islice(enumerate(rows, 1), header.row + 1, None):
        yield number, number, [figures.cell_text(value, position in numeric) for position, value in enumerate(row)]
