"""Writes CSV in which a spreadsheet takes no text for a formula."""

import csv
import re
from collections.abc import Iterable
from typing import TextIO

# Text that has apostrophes before the sign gets one more, so that a reader who drops the first has it back as it was.
_FORMULA = re.compile(r"[\t\r\n]|['\s]*[=+\-@]")
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")


def write_csv(file: TextIO, rows: Iterable[Iterable[str]], line_end: str) -> None:
    plain = csv.writer(file, lineterminator=line_end)
    quoted = csv.writer(file, lineterminator=line_end, quoting=csv.QUOTE_ALL)
    for row in rows:
        cells = [_as_text(cell) for cell in row]
        # The csv module quotes only the line breaks that it writes itself, and a bare return would start a new row.
        (quoted if any("\r" in cell for cell in cells) else plain).writerow(cells)


def _as_text(cell: str) -> str:
    """A leading apostrophe makes a spreadsheet take text as text. A plain negative number needs none."""
    return "'" + cell if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell
