"""The report's tables: numbered columns, links to where a figure comes from, and the formulas underneath."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from html import escape
from itertools import groupby
from operator import itemgetter
from typing import Any

from markupsafe import Markup

from .document import Chart, Column, Document, Exhibit, Row, Table
from .footnotes import footnotes
from .formulas import selection_named
from .results import Results
from .styles import AS_TYPED, PROSE, REMARK, TEXT

# The digits that fit across a letter page. A wider table is continued underneath.
_PAGE_WIDTH = 139
# A longer table scrolls under its headings.
_MOST_ROWS = 150
# In print, a longer table may run on to the next page, and so may a longer band.
_MOST_ROWS_ON_A_PAGE = 36
_MOST_ROWS_KEPT_TOGETHER = 20
# A longer label may wrap.
_LONGEST_LABEL = 42


def anchor(exhibit: Exhibit) -> str:
    return f"exhibit-{exhibit.number}" if exhibit.number else exhibit.title.lower().replace(" ", "-")


class TableWriter:
    def __init__(self, document: Document, results: Results) -> None:
        self._document = document
        self._results = results
        tables = (table for exhibit in document.exhibits for table in exhibit.tables)
        self._ids = {table: f"t{number}" for number, table in enumerate(tables)}
        self._selection_ids = {id(row): f"s{number}" for number, row in enumerate(results.selections)}

    def table(self, exhibit: Exhibit, table: Table) -> Markup:
        unplaced = set(range(len(table.lines))) if table.name else set()
        widths = {column.name: _printed_width(table, column) for column in table.columns}
        split = list(_parts(table, widths))
        is_short = len(table.lines) * len(split) <= _MOST_ROWS_ON_A_PAGE
        running = table.title or exhibit.full_title * (not is_short or _may_stray(exhibit, table))
        parts = "".join(self._part(table, running, columns, unplaced) for columns in split)
        notes = "".join(
            f"<li>{escape(note.text)} "
            + ", ".join(f'<a href="#{anchor(source)}">{escape(source.name)}</a>' for source in note.sources)
            + "</li>"
            for note in footnotes(self._document, self._results, exhibit, table)
        )
        title = f"<h4>{escape(table.title)}</h4>" if table.title else ""
        size = "short" if is_short else ""
        if size and sum(widths.values()) < _PAGE_WIDTH * 0.6 and len(exhibit.tables) > 2 and not table.is_form:
            size += " narrow"
        if sum(widths.values()) > _PAGE_WIDTH * 0.7:
            size += " tight"
        return Markup(f'<div class="table {size}">{title}{parts}<ul class="notes">{notes}</ul></div>')

    def selections(self) -> Markup:
        rows = self._results.selections
        codes = [code for code in self._results.selection_codes if any(row[code] for row in rows)]
        head = "".join(f'<th class="text">{code.capitalize()}</th>' for code in codes)
        body = "".join(
            f'<tr id="{self._selection_ids[id(row)]}">'
            + "".join(f'<td class="text">{escape(row[code])}</td>' for code in codes)
            + f"<td>{'' if row['value'] is None else AS_TYPED.write(row['value'])}</td>"
            + f'<td class="prose">{escape(row["reason"])}</td></tr>'
            for row in rows
        )
        head = f'<thead><tr>{head}<th>Value</th><th class="text">Reason</th></tr></thead>'
        return Markup(f'<div class="scroll"><table class="roomy">{head}<tbody>{body}</tbody></table></div>')

    def _part(self, table: Table, title: str, columns: Sequence[Column], unplaced: set[int]) -> str:
        """A row's anchor goes to the first part that shows it."""
        figures = [column for column in columns if column.style.is_figure]
        is_whole = len(columns) == len(table.columns)
        body: list[tuple[str, str]] = []
        band = ""
        across = zip(*(self._column(table, column) for column in columns), strict=True)
        for line, (row, cells) in enumerate(zip(table.lines, across, strict=True)):
            if isinstance(row, str):
                band = row
            elif is_whole or any(table.cells[column].values[line] is not None for column in figures):
                name = f' id="{self._ids[table]}-{line}"' if line in unplaced else ""
                unplaced.discard(line)
                total = ' class="total"' if row is table.total else ""
                body.append((band, f"<tr{name}{total}>{''.join(cells)}</tr>"))
        kinds = ["shaded"] * any(column.shade for column in columns) + ["roomy"] * (len(figures) < 8)
        inside = f"<thead>{_headings(table, title, columns)}</thead>{''.join(_bodies(body, len(columns)))}"
        drawn = f'<table class="{" ".join(kinds)}">{inside}</table>'
        if len(body) <= _MOST_ROWS:
            return f'<div class="scroll">{drawn}</div>'
        hint = f'<p class="hint">{len(body):,} rows. Scroll within the table for the rest.</p>'
        return f'<div class="scroll long" tabindex="0">{drawn}</div>{hint}'

    def _column(self, table: Table, column: Column) -> Iterator[str]:
        cells, is_figure = table.cells[column], column.style.is_figure
        is_plain = not (column.source or column.shade or column.mark)
        # A manual's loss costs and changes take few values.
        write = cache(column.style.write)
        for row, value, source in zip(table.lines, cells.values, cells.sources, strict=True):
            if value is None or isinstance(row, str):
                yield "<td></td>"
            elif not is_figure:
                yield _label(table, column, value)
            else:
                text = column.row_style(row).write(value) if column.row_style else write(value)
                yield f"<td>{text}</td>" if is_plain or row is table.total else self._figure(row, column, text, source)

    def _figure(self, row: Row, column: Column, text: str, source: str | None) -> str:
        if source:
            text = self._link(source[1:-1], row, text)
        kinds = [f"shade{round(column.shade(row) * 4)}"] if column.shade else []
        if column.mark and (mark := column.mark(row)):
            text = (f"<s>{text}</s>" if mark.is_struck else text) + f"<sup>{mark.symbol}</sup>"
            kinds += ["faint"] * mark.is_faint
        return f'<td class="{" ".join(kinds)}">{text}</td>' if kinds else f"<td>{text}</td>"

    def _link(self, source: str, row: Row, text: str) -> str:
        if not source.startswith("@"):
            place, _ = self._document.find(source)
            return f'<a href="#{self._ids[place.table]}-{place.line}">{text}</a>'
        name, scope = selection_named(source, row)
        chosen = self._results.selection(name, *scope)
        if not chosen:
            return text
        return f'<a href="#{self._selection_ids[id(chosen)]}" title="{escape(chosen["reason"])}">{text}</a>'


def _may_stray(exhibit: Exhibit, table: Table) -> bool:
    """Whether a table of few rows may still reach a page that its exhibit's heading is not on."""
    is_tall = len(table.lines) > _MOST_ROWS_ON_A_PAGE / 3 and any(column.style is PROSE for column in table.columns)
    return is_tall or any(isinstance(block, Chart) for block in exhibit.blocks)


def _label(table: Table, column: Column, value: Any) -> str:
    text = value if isinstance(value, str) else column.style.write(value)
    if column.style in (PROSE, REMARK):
        kind = "prose"
    else:
        kind = "text" if len(text) <= _LONGEST_LABEL or table.is_form else "text wraps"
    return f'<td class="{kind}">{escape(text)}</td>'


def _bodies(rows: Sequence[tuple[str, str]], width: int) -> Iterator[str]:
    """Each row comes with its band. In print, a page can start only where a band's heading stands or is repeated."""
    for band, run in groupby(rows, key=itemgetter(0)):
        drawn = [row for _, row in run]
        if not band:
            yield f"<tbody>{''.join(drawn)}</tbody>"
            continue
        size = math.ceil(len(drawn) / math.ceil(len(drawn) / _MOST_ROWS_KEPT_TOGETHER))
        for first in range(0, len(drawn), size):
            kind, words = ("band again", f"{band}, continued") if first else ("band", band)
            heading = f'<tr class="{kind}"><th colspan="{width}">{escape(words)}</th></tr>'
            yield f'<tbody class="banded">{heading}{"".join(drawn[first : first + size])}</tbody>'


def _headings(table: Table, title: str, columns: Sequence[Column]) -> str:
    groups = "".join(
        f'<th colspan="{len(list(run))}"{" class=group" if group else ""}>{escape(group)}</th>'
        for group, run in groupby(columns, key=lambda column: column.group)
    )
    names = "".join(
        f"<th>{escape(column.heading)}<small>{table.number_of(column)}</small></th>"
        if column.style.is_figure
        else f'<th class="text">{escape(column.heading)}</th>'
        for column in columns
    )
    is_later_part = columns[-1] is not table.columns[len(columns) - 1]
    text = escape(title) + ", further columns" * is_later_part
    above = f'<tr class="continued"><th colspan="{len(columns)}">{text}</th></tr>' * bool(title)
    return above + f'<tr class="groups">{groups}</tr>' * any(c.group for c in columns) + f"<tr>{names}</tr>"


def _printed_width(table: Table, column: Column) -> float:
    """In digits, with the padding. Headings and labels wrap; figures and dates do not."""
    if column.style in (PROSE, REMARK):
        return 18
    if column.style is TEXT:
        return 13
    longest = max(map(len, table.cells[column].longest_texts), default=0)
    return max(longest * 0.9, *(len(word) * 0.95 for word in column.heading.split())) + 1.8


def _parts(table: Table, widths: dict[str, float]) -> Iterator[Sequence[Column]]:
    """Each part repeats the labels. A group of columns stays together, and with others that fill the same rows."""
    if sum(widths.values()) <= _PAGE_WIDTH:
        yield table.columns
        return
    labels = [column for column in table.columns if not column.style.is_figure]
    figures = (column for column in table.columns if column.style.is_figure)
    part: list[Column] = []
    filled: set[int] = set()
    for _, run in groupby(figures, key=lambda column: column.group or column.name):
        group = list(run)
        rows = {line for line, row in enumerate(table.rows) if any(column.of(row) is not None for column in group)}
        is_full = sum(widths[column.name] for column in (*labels, *part, *group)) > _PAGE_WIDTH
        if part and (is_full or (group[0].group and not rows & filled)):
            yield [*labels, *part]
            part, filled = [], set()
        part += group
        filled |= rows
    yield [*labels, *part]
