"""A file's rows as SQL sees them, whatever the file's format."""

import csv
import glob
import uuid
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from losscost._base.database import identifier, literal

from .. import limits
from .factors_below import rows_above_factors
from .header import PADDING, Header, tidy

STAGING = "intake"

# A row's number in a spreadsheet, the line on which a text editor shows it, and its cells.
Row = tuple[int, int, Sequence[str]]


@dataclass
class Source:
    """`sql` selects the header's columns by their declared names, in the file's order, without empty rows.

    They are text, but for those in `typed`, which are numbers. `places` takes positions among those rows, from 0, and
    says where the user finds each. `total` holds the cells of a last row with that label, which `sql` leaves out.
    `row_count` is filled in once the rows are surveyed. A day's number counts from `day_zero`. `sql` reads `path`.
    The rows that a query gives have the `decimal_mark` of the files that it read, if those settle one.

    As it is opened, `sql` also has the rows that the setting `keep` leaves out, though `places` counts without them.
    """

    header: Header
    sql: str
    places: Callable[[Sequence[int]], list[str]]
    total: dict[str, str] | None = None
    delimiter: str = ""
    typed: frozenset[str] = field(default_factory=frozenset)
    row_count: int = 0
    day_zero: date = date(1899, 12, 30)
    before_keep: str = ""
    sheet: str = ""
    decimal_mark: str | None = None
    path: Path = Path()

    def query(self, values: Mapping[str, str]) -> str:
        """These SQL values of each row, by their names."""
        cells = (f"{value} as {identifier(name)}" for name, value in values.items())
        return f"select {', '.join(cells)} from ({self.sql})"


def by_way_of(
    positions: Sequence[int], places: Callable[[Sequence[int]], list[str]]
) -> Callable[[Sequence[int]], list[str]]:
    """The places of rows that were each made from the row at one of these positions."""
    return lambda rows: places([positions[row] for row in rows])


def is_empty(cells: Sequence[str], header: Header) -> bool:
    return not any(tidy(cells[position]) for position in header.positions.values() if position < len(cells))


def source_of(
    header: Header, rows: str, width: int, last_row: Sequence[str], places: Callable[[Sequence[int]], list[str]]
) -> Source:
    """`rows` is SQL for those below the header, with the columns c0, c1 and so on. `last_row` is not empty."""
    sql = f"from (select {header.selection(width)} from {rows}) where {is_filled(header)}"
    if above := [row for row in rows_above_factors(header) if not is_empty(row, header)]:
        sql, last_row = f"from ({sql} limit {len(above)}) where true", above[-1]
    if len(last_row) < header.width or not header.is_total(last_row):
        return Source(header, sql, places)
    total = {name: last_row[position] for name, position in header.positions.items()}
    differs = " or ".join(f"{tidied(name)} <> {literal(tidy(cell))}" for name, cell in total.items())
    # Only the rows that have its label are compared in full.
    label = next((name for name, cell in total.items() if "total" in cell.lower()), "")
    is_like = f"contains({identifier(label)}, {literal(tidy(total[label]))})" if label else "true"
    return Source(header, f"{sql} and if({is_like}, {differs}, true)", places, total)


def path_literal(path: Path) -> str:
    """DuckDB takes every path for a pattern."""
    return literal(glob.escape(str(path.absolute())))


def tidied(name: str) -> str:
    """Trimming is slow, and few cells need it."""
    cell = f"coalesce({identifier(name)}::varchar, '')"
    is_tidy = f"ascii({cell}) between 33 and 126 and ascii({cell}[-1]) between 33 and 126"
    return f"if({cell} = '' or {is_tidy}, {cell}, trim({cell}, {literal(PADDING)}))"


def position_of(text: str, among: Iterable[str]) -> str:
    """From 1, or null. Casting to an enum is a hash look-up that, unlike a join, keeps the rows in order."""
    listing = ", ".join(map(literal, among))
    return f"(enum_code(try_cast({text} as enum({listing})))::integer + 1)" if listing else "null::integer"


def is_kept(header: Header) -> str:
    """The SQL condition of the setting `keep`."""
    keep = header.table.layout.keep
    among = (
        f"list_contains([{', '.join(map(literal, keep[name]))}], {tidied(f'keep_{at}')})"
        for name, at in header.kept.items()
    )
    return " and ".join(among) or "true"


def is_filled(header: Header) -> str:
    """The SQL condition that leaves out empty rows. Nearly every row is settled by its first cell."""
    first = identifier(next(iter(header.positions)))
    cells = f"concat({', '.join(map(identifier, header.positions))})"
    has_text = f"{cells} <> '' and trim({cells}, {literal(PADDING)}) <> ''"
    return f"if(ascii({first}::varchar) between 33 and 126, true, {has_text})"


def read_copy(path: Path, width: int, delimiter: str, options: str) -> str:
    columns = ", ".join(f"c{position}: 'varchar'" for position in range(width))
    return f"""read_csv(
        {path_literal(path)}, auto_detect = false, header = false, columns = {{{columns}}}, new_line = '\\n',
        delim = {literal(delimiter)}, quote = '"', escape = '"', allow_quoted_nulls = false, compression = 'none',
        hive_partitioning = false, max_line_size = {4 * limits.LINE_BYTES}, buffer_size = {16 * limits.LINE_BYTES},
        {options}
    )"""


def stage(scratch: Path, header: Header, rows: Iterable[tuple[int, Sequence[str]]]) -> Source:
    """Copy the rows that Python has read, each with its number, for DuckDB to read."""
    path, numbers, width = scratch / f"{uuid.uuid4().hex}.csv", array("q"), len(header.cells)
    last_row: Sequence[str] = ()
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL)
        for number, cells in (row for row in rows if not is_empty(row[1], header)):
            writer.writerow(last_row := [*cells, *[""] * width][:width])
            if not header.kept or header.keeps(cells):
                numbers.append(number)
    copied = read_copy(path, width, ",", "ignore_errors = false")
    source = source_of(header, copied, width, last_row, lambda at: [f"row {numbers[each]}" for each in at])
    source.path = path
    return source
