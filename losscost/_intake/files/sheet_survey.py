"""What calamine does not tell: a sheet's size before it is loaded, the year from which its days count, formulas with no
result, and the merges of an .ods file.
"""

import posixpath
import re
import struct
import zipfile
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import IO
from xml.etree import ElementTree

from .. import limits
from ..findings import Unreadable

_CELL = rb"<(?:\w+:)?c\b"
_FILLED = re.compile(_CELL + rb"""[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>(?!</)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s/>]")
_ADDRESS = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_LONG_NUMBER = re.compile(_CELL + rb"""((?:(?!t=["'](?:s|str|inlineStr)["'])[^>])*)><(?:\w+:)?v>(\d{16,})<""")
NOT_CALCULATED = " (not calculated)"

Merge = tuple[tuple[int, int], tuple[int, int]]


@dataclass
class Sheet:
    """`texts` has the cells to read as text instead, by row from 1 and column from 0. `merges` count both from 0.

    `doubtful` has the formulas whose stored result may stand for none.
    """

    rows: int = 0
    columns: int = 0
    texts: dict[int, dict[int, str]] = field(default_factory=dict)
    doubtful: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        if self.rows * self.columns > limits.SHEET_CELLS:
            raise Unreadable(
                f"has a sheet that reaches to row {self.rows:,} and column {self.columns:,}. The limit is "
                f"{limits.SHEET_CELLS:,} cells; clear the far cells, or save it as CSV."
            )

    def put(self, row: int, column: int, text: str) -> None:
        self.reach(row, column + 1)
        self.texts.setdefault(row, {})[column] = text


@dataclass
class Survey:
    sheets: defaultdict[str, Sheet] = field(default_factory=lambda: defaultdict(Sheet))
    counts_from_1904: bool = False
    is_ods: bool = False
    is_xls: bool = False


def survey(path: Path) -> Survey:
    """The format is told by the bytes, since exports often have the wrong suffix."""
    with path.open("rb") as file:
        if file.peek().startswith(b"\xd0\xcf"):
            return Survey(is_xls=True)
    with zipfile.ZipFile(path) as archive:
        if (unpacked := sum(member.file_size for member in archive.infolist())) > limits.WORKBOOK_BYTES:
            most = limits.size(limits.WORKBOOK_BYTES)
            raise Unreadable(f"unpacks to {limits.size(unpacked)}. The limit for a workbook is {most}; save it as CSV.")
        members = archive.namelist()
        return (_ods if "content.xml" in members else _xlsb if "xl/workbook.bin" in members else _xlsx)(archive)


def _xlsx(archive: zipfile.ZipFile) -> Survey:
    def is_set(element: str, flag: str) -> bool:
        return any(each.get(flag) in ("1", "true") for each in book.iterfind(f"{{*}}{element}"))

    for member in (each for each in archive.namelist() if each.lower().endswith("sharedstrings.xml")):
        deque(_whole_elements(archive.open(member), b"si>"), maxlen=0)
    book, links = (
        ElementTree.fromstring(archive.open(name).read(20 * limits.MB))
        for name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    )
    found = Survey(counts_from_1904=is_set("workbookPr", "date1904"))
    targets = {link.get("Id"): link.get("Target", "") for link in links if link.get("Type", "").endswith("worksheet")}
    for entry in book.iterfind(".//{*}sheet"):
        for target in (targets[value] for key, value in entry.items() if key.endswith("}id") and value in targets):
            sheet, part = found.sheets[entry.attrib["name"]], posixpath.normpath(posixpath.join("/xl", target))[1:]
            if _survey_xml(sheet, archive.open(part)):
                _survey_formulas(sheet, archive.open(part), is_set("calcPr", "fullCalcOnLoad"))
    return found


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
    """Give whether the sheet has a formula."""
    has_formulas = False
    for rows in _whole_elements(part, b"row>"):
        if addresses := _FILLED.findall(rows):
            last_row = max(map(int, {row for _, row in addresses}))
            sheet.reach(last_row, max(map(_column, {letters for letters, _ in addresses})))
        for attributes, digits in _LONG_NUMBER.findall(rows) if re.search(rb"v>\d{16}", rows) else ():
            if address := _ADDRESS.search(attributes):
                sheet.put(int(address[2]), _column(address[1]) - 1, digits.decode())
        has_formulas = has_formulas or bool(_FORMULA.search(rows))
    return has_formulas


def _survey_formulas(sheet: Sheet, part: IO[bytes], awaits_calculation: bool) -> None:
    """A program that cannot calculate stores no result. Or it stores 0, and asks Excel to calculate on opening."""
    has_results = False
    for row, column, cell in _cells(part):
        formula, result = cell.findtext("{*}f"), cell.findtext("{*}v")
        if formula is None or cell.find("{*}is") is not None:
            continue
        if result is None or (not result.strip() and cell.get("t") != "str"):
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


def _ods(archive: zipfile.ZipFile) -> Survey:
    def attribute(element: ElementTree.Element, name: str) -> str:
        return "".join(value for key, value in element.items() if key.endswith(f"}}{name}"))

    def number(element: ElementTree.Element, name: str) -> int:
        return int(attribute(element, f"number-{name}") or 1)

    found, sheet, row = Survey(is_ods=True), Sheet(), 0
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        tag = element.tag.rpartition("}")[2]
        if (event, tag) == ("start", "table"):
            sheet, row = found.sheets[attribute(element, "name")], 0
        elif (event, tag) == ("end", "table-row"):
            rows, column = number(element, "rows-repeated"), 0
            for cell in element:
                end = column + number(cell, "columns-repeated")
                if attribute(cell, "value-type") or attribute(cell, "formula"):
                    sheet.reach(row + rows, end)
                if attribute(cell, "formula") and not attribute(cell, "value-type") and not len(cell):
                    for down, across in product(range(rows), range(column, end)):
                        sheet.put(row + 1 + down, across, f"={NOT_CALCULATED}")
                last = row + number(cell, "rows-spanned") - 1, column + number(cell, "columns-spanned") - 1
                sheet.merges += [((row, column), last)] * (last != (row, column))
                column = end
            row += rows
            element.clear()
    return found


def _xlsb(archive: zipfile.ZipFile) -> Survey:
    """The numbers of the records are those of Microsoft's specification, MS-XLSB."""
    for member in (each for each in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.bin", each)):
        sheet, row = Sheet(), 0
        for kind, data in _records(archive.read(member)):
            if kind == 0:
                [row] = struct.unpack_from("<I", data)
            elif 2 <= kind <= 11:
                sheet.reach(row + 1, struct.unpack_from("<I", data)[0] + 1)
    properties = (data for kind, data in _records(archive.read("xl/workbook.bin")) if kind == 153)
    return Survey(counts_from_1904=any(data[0] & 1 for data in properties))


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
