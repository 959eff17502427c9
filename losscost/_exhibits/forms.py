"""A table that is read downwards, as a filing form is: a numbered line for each figure, and how it is worked out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .document import Column, Document, Table
from .footnotes import in_numbers, in_words
from .formulas import EMPTY, figure
from .results import Results
from .styles import FACTOR, REMARK, Style


@dataclass(frozen=True)
class Line:
    """As in a `Column`, but `[name]` is another line. A note may also name a column of the table above."""

    name: str
    heading: str
    style: Style
    value: float | None
    formula: str | None = None
    source: str | None = None
    note: str = ""


def line_of(form: str, key: Sequence[object], name: str) -> str:
    return figure(form, *key, name, "value")


def form(title: str, name: str, key: Sequence[object], lines: Iterable[Line], above: Table | None = None) -> Table:
    """The numbers run on from the columns of the table `above`."""
    given = list(lines)
    numbers = dict(above.numbers if above else {})
    numbers |= {line.name: number for number, line in enumerate(given, len(numbers) + 1)}

    def as_figure(found: re.Match[str]) -> str:
        return line_of(name, key, found[1])

    rows = [
        {
            **{f"key_{position}": code for position, code in enumerate(key)},
            "line": line.name,
            "number": numbers[line.name],
            "heading": line.heading,
            "item": f"({numbers[line.name]}) {line.heading}",
            "value": line.value,
            "style": line.style,
            "formula": line.formula and re.sub(r"\[(\w+)\]", as_figure, line.formula),
            "source": line.source,
            "note": in_numbers(line.note, numbers),
        }
        for line in given
    ]
    columns = [
        Column("item", "Item"),
        Column(
            "value",
            "Value",
            FACTOR,
            formula=lambda row: row["formula"] or (row["source"] if row["value"] is not None else None),
            source=lambda row: row["source"],
            row_style=lambda row: row["style"],
        ),
        Column("remark", "Basis", REMARK),
    ]
    codes = (*(f"key_{position}" for position in range(len(key))), "line")
    return Table(title, columns, rows, name, codes, is_form=True, above=above)


def with_bases(document: Document, results: Results) -> Document:
    """Gives each line its formula in words, and the exhibit that it comes from. That takes a whole document."""
    for table in (table for exhibit in document.exhibits for table in exhibit.tables if table.is_form):
        for row in table.rows:
            formula, source = row["formula"], row["source"]
            is_worked = formula not in (None, source) and (row["value"] is not None or EMPTY in formula)
            formulas = [(formula, row)] * is_worked
            row["remark"] = in_words(document, results, table, formulas, row["note"])
            if source and not source.startswith("[@") and (formulas or not row["remark"]):
                cited = document.find(source[1:-1])[0].exhibit.name
                row["remark"] += f"; see {cited}" if row["remark"] else f"from {cited}"
    return document
