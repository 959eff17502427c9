"""Finds a table's header among a file's first rows, and says which column is where."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from losscost._base.database import identifier
from losscost._base.spellings import spelling

from .. import limits
from ..cells import dates
from ..declarations.tables import Column, Table
from .units import is_unit

_AGE = re.compile(r"(?:age|at|months?|agemonths|m)?([0-9]{1,4})(?:m|mos?|mths?|months?)?")
_LAG = re.compile(r"(?:lag|dy|(?:dev|development)(?:lag|year|yr)?|year|yr)([0-9]{1,2})|([0-9]{1,2})(?:y|yrs?|years?)")
TOTAL_LABEL = r"\W*(grand\W+|sub\W*)?totals?\W*"
PADDING = " \t\r\n\xa0\u2007\u2009\u202f\u200b\ufeff\x1a"
# How many rows from a file's top are kept, to find its header and to tell what its other columns hold.
HEAD_ROWS = 2 * limits.TITLE_ROWS + 50

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Header:
    """`row` counts from 0, and the rows of data start `depth` later. `above` and `below` are the first rows around it.

    With `ages`, the file has a column for each value of the column `across`, and `columns` holds those too. `kept` has
    the position of each header of the setting `keep`, and `units` what a row under the header says of a column.
    """

    row: int
    cells: list[str]
    table: Table
    columns: tuple[Column, ...]
    positions: dict[str, int]
    kept: dict[str, int]
    ages: tuple[str, ...] = ()
    across: str = ""
    depth: int = 1
    units: Mapping[str, str] = field(default_factory=dict)
    above: Rows = ()
    below: Rows = ()

    @property
    def given(self) -> list[Column]:
        """The columns that the file has, or that the setting `values` gives it."""
        return [each for each in self.columns if each.name in self.positions or self.table.value_of(each) is not None]

    @property
    def amounts(self) -> list[Column]:
        return [each for each in self.columns if each.amount and each.name in self.positions]

    @property
    def lacking(self) -> list[Column]:
        given = self.given
        return [each for each in self.columns if each not in given]

    @property
    def missing(self) -> list[Column]:
        return [each for each in self.lacking if each.must_be_present or self.table.their_heading(each)]

    @property
    def is_whole(self) -> bool:
        return not self.missing and len(self.kept) == len(self.table.layout.keep)

    @property
    def spare(self) -> dict[int, str]:
        """The other columns that have a name, by position."""
        used = {*self.positions.values(), *self.kept.values()}
        return {place: cell for place, cell in enumerate(self.cells) if cell and place not in used}

    @property
    def figures(self) -> set[int]:
        """The positions that are read only as numbers."""
        places = [(self.positions[each.name], each.is_numeric) for each in self.columns if each.name in self.positions]
        return {at for at, _ in places} - {at for at, is_numeric in places if not is_numeric} - {*self.kept.values()}

    def selection(self, width: int) -> str:
        """Give SQL that names the columns of rows that have so many."""
        kept = {f"keep_{place}": place for place in self.kept.values()}
        named = self.positions | kept | {f"spare_{place}": place for place in self.unaccounted}
        return ", ".join(f"{f'c{at}' if at < width else 'null::varchar'} as {identifier(n)}" for n, at in named.items())

    @property
    def unaccounted(self) -> list[int]:
        """The positions of the other columns, named or not, that neither the settings nor another table know of."""
        layout, used = self.table.layout, {*self.positions.values(), *self.kept.values()}
        known = set(map(spelling, (*layout.ignore, *layout.shared))) - {""}
        shares_ages = "age_months" in layout.shared
        return [
            place
            for place, cell in enumerate(self.cells[: self.width + 1])
            if place not in used and spelling(cell) not in known and not (shares_ages and heading_of(cell))
        ]

    @property
    def width(self) -> int:
        """Up to the last column that has a name."""
        return max((place + 1 for place, cell in enumerate(self.cells) if cell), default=0)

    def keeps(self, row: Sequence[str]) -> bool:
        keep = self.table.layout.keep
        return all(place < len(row) and tidy(row[place]) in keep[name] for name, place in self.kept.items())

    def is_total(self, row: Sequence[str]) -> bool:
        """A row with that label which could not be data: a claim's type of loss may well be Total."""
        labels = {place for place, cell in enumerate(row) if is_total_label(cell)}
        if not labels or self.table.layout.query:
            return bool(labels) and not any(map(tidy, row[: min(labels)]))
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
    return cell.strip(PADDING)


def is_total_label(cell: str) -> bool:
    return bool(re.fullmatch(TOTAL_LABEL, cell, re.IGNORECASE))


def best_header(rows: Rows, table: Table) -> Header:
    """The first row that names the most of the table's columns."""
    rows = [[tidy(cell) for cell in row] for row in rows[:HEAD_ROWS]]
    finder = _Finder(table)
    first = list(enumerate(rows[: limits.TITLE_ROWS + 1]))
    # Most rows name no column at all, and matter only if none has them.
    for tried in ([each for each in first if finder.names_any(each[1])], first):
        best = max((finder.header(number, list(row)) for number, row in tried), key=fit, default=finder.header(0, []))
        if fit(best)[0]:
            break
    units = _units(best, rows[best.row + 1]) if best.row + 1 < len(rows) else None
    depth = 1 + (units is not None)
    return replace(best, depth=depth, units=units or {}, above=rows[: best.row], below=rows[best.row + depth :])


def fit(header: Header) -> tuple[bool, int, int]:
    """Where no row has the columns, the likeliest header is the widest row of words."""
    if sought := header.table.layout.sought:
        named = len(sought.intersection(map(spelling, header.cells)))
        return named > 0, named, sum(bool(named or re.match(r"\W*[^\W\d]", cell)) for cell in header.cells if cell)
    is_whole, named = header.is_whole, len(header.positions) - len(header.ages) + len(header.kept)
    words = 0 if is_whole else sum(bool(re.match(r"\W*[^\W\d]", cell)) for cell in header.cells)
    return is_whole and bool(header.positions), named * (is_whole or words > 1), words


def heading_of(cell: str) -> tuple[str, str] | None:
    """The column of which a triangle's heading could be a value, and that value."""
    if len(days := set(dates.readings(cell).values())) == 1:
        return "valuation_date", days.pop().isoformat()
    whole = re.sub(r"(?<=\d)[.,]0{1,2}(?!\d)", "", cell)
    # Without their marks, 12-24 and 1.5 would pass for ages.
    if re.search(r"\d[\W_]+\d", whole):
        return None
    if age := _AGE.fullmatch(spelling(whole)):
        return "valuation_date" if 1900 <= int(age[1]) < 2200 else "age_months", str(int(age[1]))
    lag = _LAG.fullmatch(spelling(whole))
    return ("lag", str(int(lag[1] or lag[2]))) if lag else None


def _units(header: Header, row: Sequence[str]) -> dict[str, str] | None:
    """None unless the row can only be one of units, or the lower half of merged headings."""
    cells = {name: row[place] for name, place in header.positions.items() if place < len(row) and row[place]}
    own = {name: cell for name, cell in cells.items() if cell != header.cells[header.positions[name]]}
    is_queried = bool(header.table.layout.query)
    typed = {column.name for column in header.columns if column.is_numeric or column.type == "date" or is_queried}
    if cells and not own:
        return {}
    are_units = all(is_unit(cell) or cell == "-" for cell in own.values())
    is_sure = any(name in typed and is_unit(cell) for name, cell in own.items())
    # One unit over a triangle's ages is for them all.
    of_ages = next((own[name] for name in header.ages if name in own), None)
    return dict.fromkeys(header.ages if of_ages else (), of_ages or "") | own if are_units and is_sure else None


class _Finder:
    def __init__(self, table: Table) -> None:
        self.table, layout = table, table.layout
        self.wanted = {column.name: table.their_heading(column) for column in table.every_column}
        self.ignored = set(map(spelling, layout.ignore))
        self.claimed = set(map(spelling, layout.columns.values()))
        self.valued = {column.name for column in table.every_column if table.value_of(column) is not None}
        self.spelled = {column.name: spelling(column.title) for column in table.every_column}
        self._names = {*self.spelled.values(), *self.claimed, *layout.sought}

    def names_any(self, cells: Sequence[str]) -> bool:
        return not self._names.isdisjoint(map(spelling, cells))

    def header(self, number: int, cells: list[str]) -> Header:
        table, names = self.table, [spelling(cell) for cell in cells]
        kept = {name: at for name in table.layout.keep if (at := _place(name, cells, names)) is not None}
        if table.layout.query:
            # Until the query has run, every column is one that no table reads.
            every = {Column(f"spare_{at}", "text", "", True, heading=cell): at for at, cell in enumerate(cells) if cell}
            return Header(number, cells, table, tuple(every), {each.name: at for each, at in every.items()}, kept)
        found = {each.name: at for each in table.every_column if (at := self._find(each, cells, names)) is not None}
        columns = self._columns(found)
        across, ages = "", dict[str, int]()
        if table.across and (found or self.valued) and not self._has_ages(columns, found):
            skipped = self.ignored | self.claimed
            spare = {at: cell for at, cell in enumerate(cells) if at not in kept.values() and names[at] not in skipped}
            across, ages = _ages(spare)
        if ages and table.across:
            [value] = [column for column in table.columns if column.name == table.across[1]]
            own = (column for column in self._columns(found, only="year_ending") if column.name not in table.across)
            columns = (*own, *(replace(value, name=name, optional=True) for name in ages))
        positions = {each.name: at for each in columns if (at := (found | ages).get(each.name)) is not None}
        return Header(number, cells, table, columns, positions, kept, tuple(ages), across)

    def _find(self, column: Column, cells: list[str], names: list[str]) -> int | None:
        if theirs := self.wanted[column.name]:
            return _place(theirs, cells, names)
        own = self.spelled[column.name]
        # An id or a day may serve twice. An amount or a year that the settings give to another column is that one's.
        is_taken = own in self.claimed and (column.is_numeric or column.takes_years)
        return names.index(own) if own in names and own not in self.ignored and not is_taken else None

    def _columns(self, found: Mapping[str, int], only: str = "") -> tuple[Column, ...]:
        """The declared ones, with any that stand in for them. One that the settings name comes first."""
        columns = {column.name: column for column in (*self.table.columns, *self.table.extras)}
        for is_named in (True, False):
            for each in self.table.stand_ins:
                target, names = each.replaces[-1], [column.name for column in each.columns]
                if target not in columns or only not in ("", target) or self._is_named(target):
                    continue
                if any(map(self._is_named, names)) if is_named else target not in found and found.keys() & names:
                    columns = {name: column for name, column in columns.items() if name not in each.replaces}
                    columns |= {column.name: column for column in each.columns}
        return tuple(columns.values())

    def _is_named(self, column: str) -> bool:
        return bool(self.wanted[column]) or column in self.valued

    def _has_ages(self, columns: Sequence[Column], found: Mapping[str, int]) -> bool:
        assert self.table.across
        age = self.table.across[0]
        return age in found or self._is_named(age) or all(column.name != age for column in columns)


def _place(heading: str, cells: list[str], names: list[str]) -> int | None:
    if heading in cells:
        return cells.index(heading)
    return names.index(spelling(heading)) if spelling(heading) and spelling(heading) in names else None


def _ages(cells: Mapping[int, str]) -> tuple[str, dict[str, int]]:
    """The column that most of the headings are values of, and each value's first position."""
    headings = {at: heading for at, cell in cells.items() if (heading := heading_of(cell))}
    if not headings:
        return "", {}
    [(across, _)] = Counter(column for column, _ in headings.values()).most_common(1)
    ages: dict[str, int] = {}
    for at, (column, value) in headings.items():
        if column == across:
            ages.setdefault(value, at)
    return across, ages
