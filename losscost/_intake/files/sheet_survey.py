"""What calamine would not tell: how far a sheet reaches before it is loaded, and the cells that it misreads."""

import io
import posixpath
import re
import struct
import zipfile
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO
from xml.etree import ElementTree

from .. import limits
from ..findings import Unreadable, quoted

_CELL = rb"<(?:\w+:)?c\b"
_FILLED = re.compile(_CELL + rb"""[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>(?!</)""")
_FORMULA_OR_ERROR = re.compile(rb"""<(?:\w+:)?f[\s/>]|\bt=["']e["']""")
_ADDRESS = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_LONG_NUMBER = re.compile(_CELL + rb"""((?:(?!t=["'](?:s|str|inlineStr)["'])[^>])*)><(?:\w+:)?v>(\d{16,})<""")
NOT_CALCULATED = " (not calculated)"
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

Merge = tuple[tuple[int, int], tuple[int, int]]


@dataclass
class Sheet:
    """`texts` has the cells to read as text instead, by row from 1 and column from 0. `merges` count both from 0.

    `doubtful` has the formulas whose stored result may stand for none.
    """

    name: str
    rows: int = 0
    columns: int = 0
    texts: dict[int, dict[int, str]] = field(default_factory=dict)
    doubtful: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    counts_from_1904: bool = False

    def reach(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        if self.rows * self.columns > limits.SHEET_CELLS:
            raise Unreadable(
                f"reaches to row {self.rows:,} and column {self.columns:,} on sheet {quoted(self.name)}. The limit is "
                f"{limits.SHEET_CELLS:,} cells; clear the far cells, or save it as CSV."
            )

    def put(self, row: int, column: int, text: str) -> None:
        self.reach(row, column + 1)
        self.texts.setdefault(row, {})[column] = text


def survey(path: Path) -> list[Sheet]:
    """The format is told by the bytes, since exports often have the wrong suffix."""
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return list(_xls(path))
    with zipfile.ZipFile(path) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.WORKBOOK_BYTES:
            raise Unreadable(
                f"unpacks to {limits.size(unpacked)}. The limit for a workbook is "
                f"{limits.size(limits.WORKBOOK_BYTES)}; save it as CSV."
            )
        members = archive.namelist()
        return list((_ods if "content.xml" in members else _xlsb if "xl/workbook.bin" in members else _xlsx)(archive))


def _xlsx(archive: zipfile.ZipFile) -> Iterator[Sheet]:
    for member in archive.namelist():
        if member.lower().endswith("sharedstrings.xml"):
            with archive.open(member) as part:
                deque(_whole_elements(part, b"si>"), maxlen=0)
    parts, book = _sheet_parts(archive, "workbook.xml"), _small_part(archive, "xl/workbook.xml")

    def is_set(element: str, flag: str) -> bool:
        return any(each.get(flag) in ("1", "true") for each in book.iterfind(f"{{*}}{element}"))

    for entry in book.iterfind(".//{*}sheet"):
        link_id = next(value for key, value in entry.items() if key.endswith("}id"))
        if link_id in parts:
            sheet = Sheet(entry.attrib["name"], counts_from_1904=is_set("workbookPr", "date1904"))
            with archive.open(parts[link_id]) as part:
                if _survey_xml(sheet, part):
                    part.seek(0)
                    _survey_formulas(sheet, part, is_set("calcPr", "fullCalcOnLoad"))
            yield sheet


def _sheet_parts(archive: zipfile.ZipFile, book: str) -> dict[str | None, str]:
    return {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        for link in _small_part(archive, f"xl/_rels/{book}.rels")
        if link.get("Type", "").endswith("worksheet")
    }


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


def _survey_xml(sheet: Sheet, part: IO[bytes]) -> bool:
    """Give whether the sheet has a formula or an error."""
    has_formulas = False
    for rows in _whole_elements(part, b"row>"):
        if addresses := _FILLED.findall(rows):
            last_row = max(map(int, {row for _, row in addresses}))
            sheet.reach(last_row, max(map(_column, {letters for letters, _ in addresses})))
        for attributes, digits in _LONG_NUMBER.findall(rows) if re.search(rb"v>\d{16}", rows) else ():
            if address := _ADDRESS.search(attributes):
                sheet.put(int(address[2]), _column(address[1]) - 1, digits.decode())
        has_formulas = has_formulas or bool(_FORMULA_OR_ERROR.search(rows))
    return has_formulas


def _survey_formulas(sheet: Sheet, part: IO[bytes], awaits_calculation: bool) -> None:
    """A program that cannot calculate stores no result. Or it stores 0, and asks Excel to calculate on opening."""
    has_results = False
    for row, column, cell in _cells(part):
        formula, result = cell.findtext("{*}f"), cell.findtext("{*}v")
        if cell.get("t") == "e":
            sheet.put(row, column, result or "#N/A")
        elif formula is None or cell.find("{*}is") is not None:
            continue
        elif result is None or (not result.strip() and cell.get("t") != "str"):
            sheet.put(row, column, f"={formula}{NOT_CALCULATED}")
        elif awaits_calculation and re.fullmatch(r"\s*[-+]?[0.]*([eE][-+]?\d+)?\s*", result):
            sheet.doubtful[row, column] = f"={formula}"
        else:
            has_results = True
    while sheet.doubtful and not has_results:
        (row, column), formula = sheet.doubtful.popitem()
        sheet.put(row, column, formula + NOT_CALCULATED)


def _cells(part: IO[bytes]) -> Iterator[tuple[int, int, ElementTree.Element]]:
    """Give each cell with its row from 1 and its column from 0. One with no address follows the one before."""
    row = 0
    for _, element in ElementTree.iterparse(part):
        if element.tag.rpartition("}")[2] == "row":
            row, column = int(element.get("r", row + 1)), -1
            for cell in element.iterfind("{*}c"):
                address = re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))
                row, column = (int(address[2]), _column(address[1].encode()) - 1) if address else (row, column + 1)
                yield row, column, cell
            element.clear()


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _xls(path: Path) -> Iterator[Sheet]:
    import xlrd

    with xlrd.open_workbook(file_contents=path.read_bytes(), logfile=io.StringIO(), ragged_rows=True) as book:
        for stored in book.sheets():
            sheet = Sheet(stored.name, counts_from_1904=bool(book.datemode))
            sheet.reach(stored.nrows, stored.ncols)
            for row in range(stored.nrows):
                for column, kind in enumerate(stored.row_types(row)):
                    if kind == xlrd.XL_CELL_ERROR:
                        sheet.put(row + 1, column, _ERRORS.get(stored.cell_value(row, column), "#N/A"))
            yield sheet


def _ods(archive: zipfile.ZipFile) -> Iterator[Sheet]:
    def attribute(element: ElementTree.Element, name: str) -> list[str]:
        return [value for key, value in element.items() if key.endswith(f"}}{name}")]

    def number(element: ElementTree.Element, name: str) -> int:
        return int([*attribute(element, f"number-{name}"), "1"][0])

    sheet, row = Sheet(""), 0
    with archive.open("content.xml") as part:
        for event, element in ElementTree.iterparse(part, ("start", "end")):
            tag = element.tag.rpartition("}")[2]
            if (event, tag) == ("start", "table"):
                sheet, row = Sheet("".join(attribute(element, "name"))), 0
            elif (event, tag) == ("end", "table"):
                yield sheet
            elif (event, tag) == ("end", "table-row"):
                rows, column = number(element, "rows-repeated"), 0
                for cell in element:
                    columns, kinds = number(cell, "columns-repeated"), attribute(cell, "value-type")
                    formula, text = "".join(attribute(cell, "formula")), "".join(cell.itertext())
                    if kinds or formula:
                        sheet.reach(row + rows, column + columns)
                    if "error" in kinds or (formula and not kinds and not len(cell)):
                        shown = (text if text in _ERRORS.values() else "#VALUE!") if kinds else f"={NOT_CALCULATED}"
                        for down, across in ((a, b) for a in range(rows) for b in range(columns)):
                            sheet.put(row + 1 + down, column + across, shown)
                    last = row + number(cell, "rows-spanned") - 1, column + number(cell, "columns-spanned") - 1
                    sheet.merges += [((row, column), last)] * (last != (row, column))
                    column += columns
                row += rows
                element.clear()


def _xlsb(archive: zipfile.ZipFile) -> Iterator[Sheet]:
    """The numbers of the records are those of Microsoft's specification, MS-XLSB."""
    parts, counts_from_1904 = _sheet_parts(archive, "workbook.bin"), False
    for kind, data in _records(archive.read("xl/workbook.bin")):
        if kind == 153:
            counts_from_1904 = bool(data[0] & 1)
        elif kind == 156:
            link_id, rest = _wide_text(data[8:])
            if link_id in parts:
                sheet = Sheet(_wide_text(rest)[0], counts_from_1904=counts_from_1904)
                _survey_binary(sheet, archive.read(parts[link_id]))
                yield sheet


def _survey_binary(sheet: Sheet, part: bytes) -> None:
    row = 0
    for kind, data in _records(part):
        if kind == 0:
            [row] = struct.unpack_from("<I", data)
        elif kind in (3, 11):
            sheet.put(row + 1, struct.unpack_from("<I", data)[0], _ERRORS.get(data[8], "#N/A"))
        elif 2 <= kind <= 10:
            sheet.reach(row + 1, struct.unpack_from("<I", data)[0] + 1)
        elif kind == 176:
            top, bottom, left, right = struct.unpack_from("<4I", data)
            sheet.merges.append(((top, left), (bottom, right)))


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """Each starts with its type and its size, in bytes that hold seven bits each."""
    at = 0
    while at < len(part):
        numbers = []
        for most in (2, 4):
            size = next((count for count in range(1, most) if part[at + count - 1] < 128), most)
            numbers.append(sum((byte & 127) << 7 * place for place, byte in enumerate(part[at : at + size])))
            at += size
        yield numbers[0], part[at : at + numbers[1]]
        at += numbers[1]


def _wide_text(data: bytes) -> tuple[str, bytes]:
    end = 4 + 2 * max(struct.unpack_from("<i", data)[0], 0)
    return data[4:end].decode("utf-16-le"), data[end:]
