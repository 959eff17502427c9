"""A table that is read downwards, as a filing form is: a numbered line for each figure, and how it is worked out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .document import Column, Document, Table
from .footnotes import in_numbers
from .formulas import figure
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
            "item": f"({numbers[line.name]}) {line.heading}",
            "value": line.value,
            "style": line.style,
            "formula": line.formula and re.sub(r"\[(\w+)\]", as_figure, line.formula),
            "source": line.source,
            "remark": in_numbers(line.note, line.formula, numbers),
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
    return Table(
        title, columns, rows, name, (*(f"key_{position}" for position in range(len(key))), "line"), is_form=True
    )


def cite_sources(document: Document) -> Document:
    """A line that has no other basis names the exhibit that it comes from. Only a whole document has their numbers."""
    for exhibit in document.exhibits:
        for row in (row for table in exhibit.tables if table.is_form for row in table.rows):
            if row["source"] and not row["remark"] and not row["source"].startswith("[@"):
                row["remark"] = f"from {document.find(row['source'][1:-1])[0].exhibit.name}"
    return document
