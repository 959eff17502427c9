"""A file's rows as SQL sees them, whatever the file's format."""

import glob
import re
import uuid
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from losscost._base.database import Connection, identifier, literal

from ..findings import Unreadable
from .header import PADDING, Header, tidy

STAGING = "intake"
_BATCH = 50_000
# The control characters that ASCII sets aside for this.
_BETWEEN_CELLS, _BETWEEN_ROWS = "\x1f", "\x1e"
_CONTROL = re.compile(r"[\x00-\x1f]")

# A row's number in a spreadsheet, the line on which a text editor shows it, and its cells.
Row = tuple[int, int, Sequence[str]]


@dataclass
class Source:
    """`sql` selects the header's columns by their declared names, in the file's order, without empty rows.

    They are text, but for those in `typed`, which are numbers. `places` takes positions among those rows, from 0, and
    says where the user finds each. `total` holds the cells of a last row with that label, which `sql` leaves out.
    `row_count` is filled in once the rows are surveyed. A day's number counts from `day_zero`.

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

    def query(self, values: Mapping[str, str]) -> str:
        """These SQL values of each row, by their names."""
        cells = (f"{value} as {identifier(name)}" for name, value in values.items())
        return f"select {', '.join(cells)} from ({self.sql})"


def by_way_of(
    positions: Sequence[int], places: Callable[[Sequence[int]], list[str]]
) -> Callable[[Sequence[int]], list[str]]:
    """The places of rows that were each made from the row at one of these positions."""
    return lambda rows: places([positions[row] for row in rows])


def place(row: int, line: int) -> str:
    return f"row {row}" if row == line else f"row {row} (line {line})"


def is_empty(cells: Sequence[str], header: Header) -> bool:
    return not any(tidy(cells[position]) for position in header.positions.values() if position < len(cells))


def total_of(last_row: Sequence[str], header: Header) -> dict[str, str] | None:
    if len(last_row) < header.width or not header.is_total(last_row):
        return None
    return {name: last_row[position] for name, position in header.positions.items()}


def path_literal(path: Path) -> str:
    """DuckDB takes every path for a pattern."""
    return literal(glob.escape(str(path.absolute())))


def tidied(name: str) -> str:
    return f"trim(coalesce({identifier(name)}::varchar, ''), {literal(PADDING)})"


def is_kept(header: Header) -> str:
    """The SQL condition of the setting `keep`."""
    keep = header.table.layout.keep
    among = (
        f"list_contains([{', '.join(map(literal, keep[name]))}], {tidied(f'keep_{at}')})"
        for name, at in header.kept.items()
    )
    return " and ".join(among) or "true"


def keeps_row(names: Iterable[str], total: dict[str, str] | None) -> str:
    """The SQL condition that leaves out empty rows and the total."""
    cells = {name: f"{identifier(name)}::varchar" for name in names}
    any_filled = " or ".join(f"trim({cell}) <> ''" for cell in cells.values())
    # Nearly every row is settled by its first cell.
    filled = f"if(ascii({next(iter(cells.values()))}) between 33 and 126, true, coalesce({any_filled}, false))"
    if total is None:
        return filled
    differs = (f"coalesce(trim({cell}), '') <> trim({literal(total[name])})" for name, cell in cells.items())
    return f"{filled} and ({' or '.join(differs)})"


def stage(connection: Connection, header: Header, rows: Iterable[Row]) -> Source:
    """Copy rows that Python has read into a table of text."""
    table = f"{STAGING}.rows_{uuid.uuid4().hex}"
    names, positions = [identifier(name) for name in header.selected], list(header.selected.values())
    own, read = len(header.positions), len(names) - len(header.unaccounted)
    connection.execute(f"create table {table} ({', '.join(f'{name} varchar' for name in names)})")
    split = ", ".join(f"nullif(cells[{number}], '')" for number in range(1, len(names) + 1))

    def insert(batch: list[str]) -> None:
        text = _BETWEEN_ROWS.join(batch)
        separators = text.count(_BETWEEN_CELLS) + text.count(_BETWEEN_ROWS)
        if "\0" in text or separators != len(batch) * len(names) - 1:
            raise Unreadable("holds control characters, so it is not a table of text. Export it again.")
        connection.execute(f"""
            insert into {table} select {split} from (
                select string_split(unnest(string_split({literal(text)}, chr(30))), chr(31)) as cells
            )
        """)

    numbers, lines = array("q"), array("q")
    batch: list[str] = []
    last_row: Sequence[str] = ()
    for number, line, cells in rows:
        used = [tidy(cells[position]) if position < len(cells) else "" for position in positions]
        if any(used[:own]):
            if len(batch) == _BATCH:
                insert(batch)
                batch = []
            used[read:] = [cell if cell.isprintable() else " ".join(_CONTROL.split(cell)) for cell in used[read:]]
            batch.append(_BETWEEN_CELLS.join(used))
            if not header.kept or header.keeps(cells):
                numbers.append(number)
                lines.append(line)
            last_row = cells
    total = total_of(last_row, header)
    if batch := batch[:-1] if total else batch:
        insert(batch)
    return Source(header, f"from {table}", lambda at: [place(numbers[each], lines[each]) for each in at], total)
