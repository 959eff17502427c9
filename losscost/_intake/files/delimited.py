"""CSV and its kin. DuckDB streams a big file; Python reads a small one, and says what is wrong with a broken one."""

import csv
import re
import shutil
import uuid
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from operator import itemgetter
from pathlib import Path

from losscost._base.database import Connection, identifier, literal
from losscost._base.wording import counted

from .. import limits
from ..declarations.tables import Table
from ..findings import Unreadable, quoted
from .header import HEAD_ROWS, best_header, fit, tidy
from .header_faults import check_header
from .source import Row, Source, is_empty, keeps_row, path_literal, place, stage, total_of
from .text import TextFile

STREAMED_BYTES = 1 * limits.MB
_DELIMITERS = (",", ";", "\t", "|")
_SAMPLE_ROWS = 50


class Delimited:
    """A text file whose delimiter and header have been found."""

    def __init__(self, file: TextFile, table: Table) -> None:
        self.file = file
        with file.open() as text:
            lines = list(_head(text))
        if not any(map(tidy, lines)) and file.size < limits.LINE_BYTES:
            raise Unreadable("is empty.")
        declared = re.fullmatch(r'"?sep=(.)"?[,;\t]*\s*', lines[0], re.IGNORECASE)
        heads = {each: _lenient_rows(lines, each) for each in ([declared[1]] if declared else _DELIMITERS)}
        # One that the file does not hold gives rows of one cell, as does the first.
        tried = [each for each in heads if each == next(iter(heads)) or any(each in line for line in lines)]
        headers = {each: best_header([cells for _, cells in heads[each]], table) for each in tried}
        self.delimiter = max(headers, key=lambda each: fit(headers[each]))
        self.header = headers[self.delimiter]
        check_header(self.header)
        head = heads[self.delimiter]
        self.rows_above = self.header.row + self.header.depth
        self.lines_above = head[self.rows_above - 1][0]
        # Some programs end every row, but not the header, with a delimiter; or the other way round. One row that is
        # longer than the rest is never passed: a comma within a number may have pushed its cells along.
        sample = [cells for _, cells in head[self.rows_above :][:_SAMPLE_ROWS] if any(map(tidy, cells))]
        widths = {len(cells) for cells in sample}
        is_even = len(sample) > 1 and len(widths) == 1 and min(widths) >= self.header.width
        self.width = widths.pop() if is_even else len(self.header.cells)

    @property
    def can_stream(self) -> bool:
        return self.file.size > STREAMED_BYTES and self.width <= len(self.header.cells)

    def staged(self, connection: Connection, on_ragged: Callable[[str], None]) -> Source:
        source = stage(connection, self.header, self._whole_rows(on_ragged))
        source.delimiter = self.delimiter
        return source

    def streamed(self, scratch: Callable[[], Path], parallel: bool) -> Source:
        """Its query fails if a row is ragged or badly quoted; in parallel, also if a cell holds a line break."""
        path, has_header = self.file.path, True
        if not self.file.is_plain or self.lines_above > 1 or self.width != len(self.header.cells):
            path, has_header = scratch() / f"{uuid.uuid4().hex}.csv", False
            with self.file.open() as text, path.open("w", encoding="utf-8", newline="") as copy:
                for _ in range(self.lines_above):
                    text.readline()
                shutil.copyfileobj(text, copy, limits.LINE_BYTES)
        columns = ", ".join(f"c{position}: 'varchar'" for position in range(self.width + 1))
        selected = self.header.selected.items()
        cells = ", ".join(f"c{min(position, self.width)} as {identifier(name)}" for name, position in selected)
        total = total_of(self._last_row(path), self.header)
        # DuckDB passes a row with empty cells to spare. So it reads a column more, and only an absent cell is null.
        sql = f"""
            from (
                select {cells} from read_csv(
                    {path_literal(path)}, auto_detect = false, header = {has_header}, columns = {{{columns}}},
                    delim = {literal(self.delimiter)}, quote = '"', escape = '"', nullstr = chr(1),
                    compression = 'none', hive_partitioning = false, null_padding = true, parallel = {parallel}
                )
                where case
                    when c{self.width} is null and c{self.width - 1} is not null then true
                    when c1 is null and coalesce(trim(c0), '') = '' then false
                    else error('A row is ragged')
                end
            )
            where {keeps_row(self.header.positions, total)}
        """
        counted_out = _Places(self._filled_rows)

        def places(positions: Sequence[int]) -> list[str]:
            if self._line_count != self.lines_above + source.row_count + bool(total):
                return counted_out(positions)
            # Each line is a row, so there is nothing to count.
            return [place(self.rows_above + 1 + at, self.lines_above + 1 + at) for at in positions]

        source = Source(self.header, sql, places, total, self.delimiter)
        return source

    @cached_property
    def _line_count(self) -> int:
        count, last = 0, "\n"
        with self.file.open() as text:
            while block := text.read(limits.LINE_BYTES):
                count, last = count + block.count("\n"), block[-1]
        return count + (last != "\n")

    def _last_row(self, path: Path) -> list[str]:
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - limits.LINE_BYTES))
            lines = file.read().decode(errors="replace").split("\n")
        rows = (cells for line in reversed(lines) for _, cells in _lenient_rows([line], self.delimiter))
        return next((cells for cells in rows if not is_empty(cells, self.header)), [])

    def _rows(self) -> Iterator[Row]:
        padded_quote = re.compile(f'" +(?={re.escape(self.delimiter)}|$)')
        with self.file.open() as text:
            lines = (
                padded_quote.sub('"', line) if '" ' in line else line for line in islice(text, self.lines_above, None)
            )
            reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
            number, line = self.rows_above + 1, self.lines_above + 1
            try:
                for cells in reader:
                    yield number, line, cells
                    number, line = number + 1, self.lines_above + reader.line_num + 1
            except csv.Error as error:
                too_long = f"a cell of over {limits.CELL_CHARACTERS:,} characters, which is the limit, or "
                raise Unreadable(
                    f"has {too_long if 'limit' in str(error) else ''}a quote mark that is not closed where its cell "
                    f"ends, in {place(number, line)}."
                ) from None

    def _filled_rows(self) -> Iterator[Row]:
        return (row for row in self._rows() if not is_empty(row[2], self.header) and self.header.keeps(row[2]))

    def _whole_rows(self, on_ragged: Callable[[str], None]) -> Iterator[Row]:
        named = len(self.header.cells)
        for row in self._rows():
            number, line, cells = row
            if len(cells) == self.width and not (len(cells) > named and any(map(tidy, cells[named:]))):
                yield row
            elif any(map(tidy, cells)):
                advice = f" A cell that holds {quoted(self.delimiter)} needs quotes." if len(cells) > named else ""
                on_ragged(
                    f"{place(number, line)}: it has {counted(len(cells), 'cell')}; expected "
                    f"{named if len(cells) == self.width else self.width}. "
                    f"It reads {quoted(self.delimiter.join(cells))}.{advice}"
                )


class _Places:
    """Row numbers of a streamed file, counted only as far as one is asked for."""

    def __init__(self, rows: Callable[[], Iterator[Row]]) -> None:
        self._rows = rows
        self._reader: Iterator[Row] | None = None
        self._count = 0
        # From each of these positions on, the row and the line are this far ahead of the position.
        self._offsets: list[tuple[int, int, int]] = []

    def __call__(self, positions: Sequence[int]) -> list[str]:
        self._reader = self._reader or self._rows()
        for number, line, _ in islice(self._reader, max(0, max(positions, default=-1) + 1 - self._count)):
            ahead = number - self._count, line - self._count
            if not self._offsets or self._offsets[-1][1:] != ahead:
                self._offsets.append((self._count, *ahead))
            self._count += 1
        found = [self._offsets[bisect_right(self._offsets, position, key=itemgetter(0)) - 1] for position in positions]
        return [place(at + row, at + line) for at, (_, row, line) in zip(positions, found, strict=True)]


def _head(text: Iterable[str]) -> Iterator[str]:
    size = 0
    for line in islice(text, HEAD_ROWS):
        yield line
        size += len(line)
        if size > 2 * limits.LINE_BYTES:
            return


def _lenient_rows(lines: list[str], delimiter: str) -> list[tuple[int, list[str]]]:
    """Each row's last line and its cells, as far as they can be read."""
    rows = []
    try:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            rows.append((reader.line_num, cells))
    except (csv.Error, ValueError):
        pass
    return rows
