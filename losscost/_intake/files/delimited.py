"""CSV and its kin. Python finds the header and the row that a message names, and DuckDB reads the rows."""

import csv
import io
import re
import uuid
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path

from losscost._base.database import Connection, literal
from losscost._base.wording import counted, quoted

from .. import limits
from ..declarations.tables import Table
from ..findings import SHOWN, Unreadable
from .header import HEAD_ROWS, PADDING, best_header, fit, tidy
from .header_rules import check_header
from .source import Row, Source, is_empty, read_copy, source_of
from .text import LONG_LINE, text_blocks

_DELIMITERS = (",", ";", "\t", "|")
_SAMPLE_ROWS = 50
# DuckDB holds a kilobyte for each cell that it rejects. Past this many, it names only the first row.
_MOST_REJECTS = 300_000

OnRagged = Callable[[list[str], int], None]

csv.field_size_limit(max(csv.field_size_limit(), 4 * limits.LINE_BYTES))


class Delimited:
    """A text file whose delimiter and header have been found."""

    def __init__(self, path: Path, most_bytes: int, table: Table) -> None:
        self._blocks = partial(text_blocks, path, most_bytes, table.layout.encoding)
        lines = list(islice(_lines(islice(self._blocks(), 2 * limits.LINE_BYTES // limits.BLOCK_BYTES)), HEAD_ROWS))
        if not any(map(tidy, lines)):
            raise Unreadable("is empty.")
        declared = re.fullmatch(r'"?sep=(.)"?[,;\t]*\s*', lines[0], re.IGNORECASE)
        tried = [declared[1]] if declared else [each for each in _DELIMITERS if each == "," or each in "".join(lines)]
        heads = {each: list(_rows(lines, each)) for each in tried}
        headers = {each: best_header([cells for *_, cells in heads[each]], table) for each in tried}
        self.delimiter = max(headers, key=lambda each: fit(headers[each]))
        self.header, head = headers[self.delimiter], heads[self.delimiter]
        check_header(self.header)
        self.rows_above = self.header.row + self.header.depth
        self.lines_above = head[self.rows_above][1] - 1 if head[self.rows_above :] else len(lines)
        # Some programs end every row, but not the header, with a delimiter; or the other way round. One row that is
        # longer than the rest is never passed: a comma within a number may have pushed its cells along.
        widths = [len(cells) for *_, cells in head[self.rows_above :][:_SAMPLE_ROWS] if any(map(tidy, cells))]
        is_even = len(widths) > 1 and len(set(widths)) == 1 and widths[0] >= self.header.width
        self.written = widths[0] if is_even else len(self.header.cells)
        self.width = min(self.written, len(self.header.cells))
        self._numbers, self._lines, self._has_marks = array("q"), array("q"), False

    def read(self, connection: Connection, scratch: Path, on_ragged: OnRagged) -> Source:
        """`on_ragged` is given the first few rows that have too few or too many cells, and their number."""
        copy = scratch / f"{uuid.uuid4().hex}.csv"
        lines, tail = self._copy(copy)
        if self.header.table.is_short and lines > 3 * limits.SUMMED_ROWS:
            raise Unreadable(f"has {lines:,} lines. The limit for this table is {limits.SUMMED_ROWS:,} rows.")
        rows = read_copy(copy, self.width, self.delimiter, "ignore_errors = true")
        [(whole,)] = connection.execute(f"select count(*) from {rows}").fetchall()
        if whole < lines:
            self._report_ragged(connection, copy, lines, whole, on_ragged)
        unmarked = [f"replace(c{at}, chr(2), '') as c{at}" for at in range(self.width)][0 if whole < lines else -1 :]
        rows = f"(select * replace ({', '.join(unmarked)}) from {rows})" if self._has_marks else rows
        ends = (cells for line in reversed(tail.split("\n")) for *_, cells in _rows([line], self.delimiter))
        last_row = next((cells for cells in ends if not is_empty(cells, self.header)), [])

        def places(positions: Sequence[int]) -> list[str]:
            if lines != source.row_count + bool(source.total):
                return self._counted_out(positions)
            # Each line is a row, so there is nothing to count.
            return [_place(self.rows_above + 1 + at, self.lines_above + 1 + at) for at in positions]

        source = source_of(self.header, rows, self.width, last_row, places)
        source.delimiter, source.path = self.delimiter, copy
        return source

    def _copy(self, path: Path) -> tuple[int, str]:
        """Write the rows as UTF-8, under an empty line for each row above. Give their lines' number and the last."""
        # DuckDB passes over one space before a quote mark, and no more.
        padded = re.compile(rf'(?:^|(?<={re.escape(self.delimiter)})) *("[^"]*+(?:""[^"]*+)*+")', re.MULTILINE)
        spare, to_skip, count, tail = self.delimiter * (self.written - self.width), self.lines_above, 0, ""
        with path.open("w", encoding="utf-8", newline="") as copy:
            copy.write("\n" * self.rows_above)
            for block in self._blocks():
                *skipped, text = block.split("\n", to_skip)
                text = padded.sub(r"\1", text) if '"' in text and '  "' in text else text
                text = text.replace(f"{spare}\n", "\n") if spare else text
                # DuckDB would pass a row that has empty cells to spare, so an empty last cell is marked.
                self._has_marks |= copy.write(text.replace(f"{self.delimiter}\n", f"{self.delimiter}\2\n")) > len(text)
                to_skip, count = to_skip - len(skipped), count + text.count("\n")
                tail = (text.rstrip(f"{PADDING}{self.delimiter}") and text) or tail
        return count, tail

    def _report_ragged(self, connection: Connection, copy: Path, lines: int, whole: int, on_ragged: OnRagged) -> None:
        """Some of the `lines` are not among the `whole` rows. They may be empty, or within a cell."""

        def count(options: str, condition: str = "true") -> int:
            rows = read_copy(copy, self.width, self.delimiter, options)
            return int(connection.execute(f"select count(*) from {rows} where {condition}").fetchall()[0][0])

        # Two stray quote marks make one cell of all the rows between them.
        delimiter = re.escape(self.delimiter)
        two_rows = literal(f"(\\n([^\\n{delimiter}]*{delimiter}){{{self.width - 1}}}[^\\n{delimiter}]*){{2}}\\n")
        if self.width > 2 and count("ignore_errors = true", f"regexp_matches(concat(*columns(*)), {two_rows})"):
            raise Unreadable("has whole rows within one cell. Look for a quote mark that is not closed on its row.")
        if (lines - whole) * self.width > _MOST_REJECTS:
            # Counting only the lines that start a row takes a pass on one core.
            lines = count("ignore_errors = true, null_padding = true, strict_mode = false, parallel = false")
        connection.execute("drop table if exists reject_errors; drop table if exists reject_scans")
        count(f"store_rejects = {(lines - whole) * self.width <= _MOST_REJECTS}")
        rejects = "select distinct line, error_type, replace(csv_line, chr(2), '') from reject_errors order by all"
        ragged = {}
        for number, cause, text in connection.execute(rejects).fetchall():
            if "COLUMNS" not in cause:
                unclosed = f"has a quote mark that is not closed where its cell ends, in row {number}."
                raise Unreadable(LONG_LINE if "SIZE" in cause and "\n" not in text.strip() else unclosed)
            if text.strip(f'{PADDING}{self.delimiter}"'):
                ragged[number] = text.strip("\n")
        on_ragged([self._ragged(*each) for each in islice(ragged.items(), SHOWN)], len(ragged))

    def _ragged(self, number: int, text: str) -> str:
        [(*_, cells)] = _rows([text], self.delimiter)
        advice = f" A cell that holds {quoted(self.delimiter)} needs quotes." * (len(cells) > self.width)
        has = f"it has {counted(len(cells), 'cell')}; expected {self.width}"
        return f"row {number}: {has}. It reads {quoted(text)}.{advice}"

    def _counted_out(self, positions: Sequence[int]) -> list[str]:
        """Rows are counted somewhat past the last that is asked for, so that the file need not stay open."""
        if (last := max(positions, default=-1)) >= len(self._numbers):
            self._numbers, self._lines = array("q"), array("q")
            rows = islice(_rows(_lines(self._blocks()), self.delimiter), self.rows_above, None)
            whole = (row for row in rows if len(row[2]) == self.written and not is_empty(row[2], self.header))
            for number, line, _ in islice((row for row in whole if self.header.keeps(row[2])), 2 * last + 10_000):
                self._numbers.append(number)
                self._lines.append(line)
        return [_place(self._numbers[at], self._lines[at]) for at in positions]


def _place(row: int, line: int) -> str:
    return f"row {row}" if row == line else f"row {row} (line {line})"


def _lines(blocks: Iterable[str]) -> Iterator[str]:
    return (line for block in blocks for line in io.StringIO(block))


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " "), 1
    for number, cells in enumerate(reader, 1):
        yield number, line, cells
        line = reader.line_num + 1
