"""Finds a table's header among a file's first rows, and says which column is where."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .. import limits
from ..declarations.tables import Column, Table, spelling
from ..findings import Unreadable, listed, nearest, quoted

_AGE = re.compile(r"(?:age|at|months?|agemonths|m)?([0-9]{1,4})(?:m|mos?|mths?|months?)?")
TOTAL_LABEL = r"\W*(grand\W+|sub\W*)?totals?\W*"
_PADDING = " \t\r\n\xa0\u2007\u2009\u202f\u200b\ufeff\x1a"


@dataclass(frozen=True)
class Header:
    """`row` counts from 0. With `ages`, the file has a column for each, and `columns` holds those too."""

    row: int
    cells: list[str]
    table: Table
    columns: tuple[Column, ...]
    positions: dict[str, int]
    ages: dict[str, int]

    @property
    def missing(self) -> list[Column]:
        return [column for column in self.columns if column.must_be_present and column.name not in self.positions]

    @property
    def ignored(self) -> list[str]:
        return [cell for place, cell in enumerate(self.cells) if cell and place not in self.positions.values()]

    @property
    def width(self) -> int:
        """Up to the last column that has a name."""
        return max((place + 1 for place, cell in enumerate(self.cells) if cell), default=0)

    def doubts(self) -> list[str]:
        """Ignored columns that look meant for a column that the file lacks."""
        absent = [column.title for column in self.columns if column.name not in self.positions]
        found = []
        for cell in self.ignored:
            within = (name for name in absent if "_" in name and spelling(name) in spelling(cell))
            if meant := nearest(cell, absent, 0.82) or next(within, None):
                found.append(f"the column {quoted(cell)} is ignored. If it is meant as {meant}, give it that name.")
            elif self.ages and re.search(r"\d", cell):
                found.append(f"the column {quoted(cell)} is ignored. If it is an age, head it with the months alone.")
        return found

    def is_total(self, row: Sequence[str]) -> bool:
        """A row with that label which could not be data: a claim's type of loss may well be Total."""
        labels = {place for place, cell in enumerate(row) if is_total_label(cell)}
        if not labels:
            return False
        for column in self.columns:
            place = self.positions.get(column.name)
            if place is None or place >= len(row):
                continue
            is_free_text = column.type == "text" and not (column.allowed or column.never_total)
            if place in labels and (column.name in self.table.key or not is_free_text):
                return True
            if not column.optional and not column.is_numeric and not tidy(row[place]):
                return True
        return False


def tidy(cell: str) -> str:
    return cell.strip(_PADDING)


def is_total_label(cell: str) -> bool:
    return bool(re.fullmatch(TOTAL_LABEL, cell, re.IGNORECASE))


def best_header(rows: Sequence[Sequence[str]], table: Table) -> Header:
    """The first row that names the most of the table's columns."""
    headers = [_header(number, [tidy(cell) for cell in row], table) for number, row in enumerate(rows)]
    return max(headers, key=fit, default=_header(0, [], table))


def fit(header: Header) -> tuple[bool, int]:
    return not header.missing, len(header.positions) - len(header.ages)


def check_header(header: Header) -> None:
    if not header.positions:
        needed = listed((column.name for column in header.missing), "and")
        raise Unreadable(f"has no header in its first {limits.TITLE_ROWS} rows; expected a row that names {needed}.")
    if header.width > limits.COLUMNS:
        raise Unreadable(f"has {header.width:,} columns. The limit is {limits.COLUMNS:,}.")
    faults = []
    for column in header.missing:
        near = nearest(column.name, header.ignored, 0.6)
        faults.append(f"has no column {column.name} ({column.help[:-1]})" + (f", only {quoted(near)}" if near else ""))
    names = [_name(cell, bool(header.ages)) for cell in header.cells]
    titles = {column.name: column.title for column in header.columns}
    for name, place in header.positions.items():
        if names.count(names[place]) > 1:
            faults.append(f"has {names.count(names[place])} columns named {titles[name]}")
    if faults:
        raise Unreadable(f"{'; and '.join(faults)}. Its header is row {header.row + 1}.")


def _name(cell: str, with_ages: bool) -> str:
    if not with_ages:
        return spelling(cell)
    whole = re.sub(r"(?<=\d)[.,]0{1,2}(?!\d)", "", cell)
    # Without their marks, 12-24 and 1.5 would pass for ages.
    if re.search(r"\d[\W_]+\d", whole):
        return cell
    age = _AGE.fullmatch(spelling(whole))
    return str(int(age[1])) if age else spelling(cell)


def _header(number: int, cells: list[str], table: Table) -> Header:
    columns, ages = table.columns, {}
    names = [spelling(cell) for cell in cells]
    if table.across and spelling(table.across[0]) not in names:
        names = [_name(cell, True) for cell in cells]
        named = [column for column in columns if column.name not in table.across]
        if any(spelling(column.name) in names for column in named):
            ages = {name: int(name) for name in names if re.fullmatch("[0-9]{1,4}", name)}
        if ages:
            [value] = [column for column in columns if column.name == table.across[1]]
            columns = (*named, *(replace(value, name=name, optional=True) for name in ages))
    positions = {
        column.name: names.index(spelling(column.title)) for column in columns if spelling(column.title) in names
    }
    return Header(number, cells, table, columns, positions, ages)
