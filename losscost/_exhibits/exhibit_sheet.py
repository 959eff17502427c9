"""One exhibit as a sheet, with each figure's name in a formula turned into its cell."""

import textwrap
from collections.abc import Callable
from itertools import groupby
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from .document import Column, Document, Exhibit, Mark, Row, Table
from .footnotes import footnotes
from .formulas import NAME, Scope, ends_of, given_or, scope_of, selection_named
from .selection_sheets import SelectionSheets, notice
from .sheets import FIRST_ROW, FIXED, FIXED_MEANING, HEADING, LINE_HEIGHT, NAVY, SOFT, Book, fit_row, write
from .styles import PROSE, REMARK

_SHADES = ("#F6F9FC", "#E8EFF8", "#D6E3F2", "#C8D9ED", "#B8CFE8")
_NAME_LENGTH = 31
# Holds the place of a row's own number, so that one resolved formula serves a whole column.
_THIS_ROW = "\0"


class Layout:
    """The sheet and first row of every table. It is complete before any formula is written."""

    def __init__(self, document: Document, selections: SelectionSheets) -> None:
        self.document = document
        self.selections = selections
        self.tops: dict[Table, tuple[str, int]] = {}
        self.sources: dict[Exhibit, set[Exhibit]] = {}

    def rests_on_fixed_figures(self, exhibit: Exhibit) -> bool:
        reached = {exhibit}
        while more := {source for each in reached for source in self.sources[each]} - reached:
            reached |= more
        return any(column.is_fixed for each in reached for table in each.tables for column in table.columns)


class _Resolver:
    """Turns the names in one table's formulas into cells."""

    def __init__(self, layout: Layout, table: Table) -> None:
        self._layout, self._table = layout, table
        self._sheet, self._top = layout.tops[table]
        # The names that mean the same in every row.
        self._known = {name: xl_col_to_name(position) + _THIS_ROW for name, position in table.positions.items()}
        self._resolved: dict[tuple[str, Scope], str] = {}

    def resolver_of(self, line: int, row: Row) -> Callable[[str], str]:
        number, scope = str(self._top + line + 1), scope_of(row)

        def resolve(formula: str) -> str:
            if (resolved := self._resolved.get((formula, scope))) is None:
                pieces = NAME.split(formula)
                pieces[1::2] = [self._known.get(name) or self._cells(name, row) for name in pieces[1::2]]
                resolved = self._resolved[formula, scope] = "".join(pieces)
            return resolved.replace(_THIS_ROW, number)

        return resolve

    def _cell(self, table: Table, column: str, line: int) -> str:
        return f"{xl_col_to_name(table.positions[column])}{self._layout.tops[table][1] + line + 1}"

    def _cells(self, written: str, row: Row) -> str:
        layout, table, names = self._layout, self._table, ends_of(written)
        sign, rest, last = names[0][0], names[0][1:], len(table.lines) - 1
        if sign == "@":
            cells = layout.selections.cell(*selection_named(names[0], row))
        elif sign == "^":
            cells = layout.selections.scope_cell(*selection_named(rest, row))
        elif sign.isdigit() or names[0] in table.positions:
            cells = self._known.get(names[0], names[0])
        elif sign == ":":
            cells = f"{self._cell(table, rest, 0)}:{self._cell(table, rest, last - bool(table.total))}"
        elif sign == "=":
            cells = self._cell(table, rest, last)
        else:
            places = [layout.document.find(each) for each in names]
            cells = ":".join(dict.fromkeys([self._cell(place.table, column, place.line) for place, column in places]))
            sheet = layout.tops[places[0][0].table][0]
            cells = cells if sheet == self._sheet else f"'{sheet}'!{cells}"
        if sign not in "@^" or "/" in rest:
            self._known[written] = cells
        return cells


class ExhibitSheet:
    """Tables that have the same headings share one frozen copy of them."""

    def __init__(self, book: Book, layout: Layout, exhibit: Exhibit) -> None:
        self._book, self._layout, self.exhibit = book, layout, exhibit
        # Titles are the product's own words, and the number keeps a shortened one unique.
        self.name = textwrap.shorten(f"{exhibit.number} {exhibit.title}", _NAME_LENGTH, placeholder="")
        self._sheet = book.sheet(self.name, exhibit.full_title)
        self._widest = max(exhibit.tables, key=lambda table: len(table.columns))
        self._widths = _widths(exhibit)
        self._is_uniform = all(_headings(t) == _headings(self._widest)[: len(t.columns)] for t in exhibit.tables)
        self._lay_out()

    def _lay_out(self) -> None:
        """Writes all but the tables' rows, and leaves room for those."""
        sheet, tables = self._sheet, self.exhibit.tables
        for column, width in enumerate(self._widths):
            sheet.set_column(column, column, width)
        row = FIRST_ROW
        if self._is_uniform:
            row = self._write_headings(self._widest, row)
            sheet.repeat_rows(0, row - 1)
        sheet.freeze_panes(row, 1)
        notes = [footnotes(self._layout.document, self._book.results, self.exhibit, table) for table in tables]
        self._layout.sources[self.exhibit] = {source for each in notes for note in each for source in note.sources}
        for table, own, following in zip(tables, notes, [*notes[1:], None], strict=True):
            if table.title:
                write(sheet, row, 0, table.title, self._book.format(bold=True, font_size=11, font_color=NAVY))
                row += 1
            if not self._is_uniform:
                row = self._write_headings(table, row)
            self._layout.tops[table] = self.name, row
            row += len(table.lines) + 1
            # Tables in a row that have the same notes share them.
            if own and own != following:
                texts = (f"{note.text} {', '.join(source.name for source in note.sources)}".strip() for note in own)
                self._book.paragraph(sheet, row, "\n".join(texts), self._widths)
                row += 2
        if any(column.is_fixed for table in tables for column in table.columns):
            self._book.paragraph(sheet, row, f"Grey: {FIXED_MEANING}", self._widths, **FIXED)

    def _write_headings(self, table: Table, row: int) -> int:
        sheet, book = self._sheet, self._book
        if any(column.group for column in table.columns):
            style = book.format(**HEADING, align="center", left=1, border_color="#FFFFFF")
            for group, run in groupby(enumerate(table.columns), key=lambda each: each[1].group):
                first, *others = (position for position, _ in run)
                if others:
                    sheet.merge_range(row, first, row, others[-1], "", style)
                write(sheet, row, first, group, style)
            sheet.set_row(row, 2 * LINE_HEIGHT)
            row += 1
        height = 1
        for position, column in enumerate(table.columns):
            style = book.format(**HEADING, align="right" if column.style.is_figure else "left")
            write(sheet, row, position, column.heading, style)
            write(sheet, row + 1, position, table.number_of(column), style)
            height = max(height, len(textwrap.wrap(column.heading, int(self._widths[position]) - 1)))
        sheet.set_row(row, height * LINE_HEIGHT + 2)
        return row + 2

    def fill(self) -> None:
        notice(self._book, self._sheet, self._layout.rests_on_fixed_figures(self.exhibit))
        for table in self.exhibit.tables:
            self._fill_table(table)

    def _fill_table(self, table: Table) -> None:
        sheet, top, resolver = self._sheet, self._layout.tops[table][1], _Resolver(self._layout, table)
        # Most columns look the same all the way down.
        looks = [None if c.shade or c.mark or c.row_style else self._format({}, c, 0, False) for c in table.columns]
        columns = [(position, c, table.cells[c], looks[position]) for position, c in enumerate(table.columns)]
        for line, row in enumerate(table.lines):
            if isinstance(row, str):
                write(sheet, top + line, 0, row, self._book.format(bold=True))
                continue
            resolve, is_total = resolver.resolver_of(line, row), row is table.total
            for position, column, cells, look in columns:
                value, formula = cells.values[line], cells.formulas[line]
                if not column.formula and not formula:
                    formula = _copy_of(cells.sources[line], value)
                elif formula and column.rounds is not None:
                    formula = self._book.results.r(column.rounds, formula)
                style = (
                    look if look and value is not None and not is_total else self._format(row, column, value, is_total)
                )
                write(sheet, top + line, position, value, style, formula and resolve(formula))
                if column.style is PROSE and value:
                    fit_row(sheet, top + line, value, self._widths[position])

    def _format(self, row: Row, column: Column, value: Any, is_total: bool) -> Any:
        look: dict[str, Any] = {"num_format": column.style_of(row).number_format}
        if not column.style.is_figure:
            look |= {
                "align": "left",
                "text_wrap": column.style is PROSE,
                "indent": int(column.style in (PROSE, REMARK)),
            }
        if column.is_fixed and value is not None:
            look |= FIXED
        if is_total:
            look |= {"bold": True, "top": 1}
        elif value is not None:
            if column.shade:
                look["bg_color"] = _SHADES[round(column.shade(row) * 4)]
            if column.mark and (mark := column.mark(row)):
                look |= _marked(mark, column.style.number_format)
        return self._book.format(**look)


def _copy_of(source: str | None, value: Any) -> str | None:
    return given_or(source) if source and value is None else source


def _marked(mark: Mark, number_format: str) -> dict[str, Any]:
    """The letter is part of the number format, so the cell still holds a number."""
    lettered = ";".join(f'"{mark.symbol} "{part}' for part in number_format.split(";"))
    return {"num_format": lettered, "font_strikeout": mark.is_struck} | (
        {"font_color": SOFT, "italic": True} if mark.is_faint else {}
    )


def _headings(table: Table) -> list[tuple[str, str]]:
    return [(column.group, column.heading) for column in table.columns]


def _widths(exhibit: Exhibit) -> list[float]:
    widths: dict[int, float] = {}
    for table in exhibit.tables:
        for position, column in enumerate(table.columns):
            texts = () if column.style is REMARK else table.cells[column].longest_texts
            longest = max(map(len, [*texts, *column.heading.split()]), default=0)
            widths[position] = max(widths.get(position, 10), min(longest + 3, 60))
    return list(widths.values())
