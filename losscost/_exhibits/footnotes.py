"""What stands under a table: each column's formula or source, and the meaning of each mark."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from .document import Column, Document, Exhibit, Table
from .formulas import NAME, ends_of

_ARITHMETIC = re.compile(r"(?:\[\w+\]|[-+*/^()\d.])+")
_SIGNS = str.maketrans({"*": " \N{MULTIPLICATION SIGN} ", "/": " / ", "+": " + ", "-": " - ", "^": " ^ "})


@dataclass(frozen=True)
class Footnote:
    """`sources` are the exhibits to name after the text."""

    text: str
    sources: tuple[Exhibit, ...] = ()


def footnotes(document: Document, exhibit: Exhibit, table: Table) -> list[Footnote]:
    alike: dict[tuple[str, tuple[Exhibit, ...]], list[int]] = {}
    for column in table.columns:
        if column.style.is_figure and not table.is_form:
            text, sources = _explanation(document, exhibit, table, column)
            if text:
                alike.setdefault((text, sources), []).append(table.numbers[column.name])
    marks = dict.fromkeys(column.mark(row) for column in table.columns if column.mark for row in table.rows)
    return [
        *(Footnote(f"{_listed(numbers)} {text}", sources) for (text, sources), numbers in alike.items()),
        *(Footnote(f"{mark.symbol or 'Italics'}: {mark.meaning}") for mark in marks if mark),
        *map(Footnote, table.notes),
    ]


def _listed(numbers: list[int]) -> str:
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"({numbers[0]}) to ({numbers[-1]})"
    return ", ".join(f"({number})" for number in numbers)


def in_numbers(note: str, formula: object, numbers: Mapping[str, int]) -> str:
    """The note, or else a formula that is plain arithmetic, with a number for each name."""
    if not note and isinstance(formula, str) and _ARITHMETIC.fullmatch(formula):
        note = f"= {formula.translate(_SIGNS)}"
    return NAME.sub(lambda found: f"({numbers[ends_of(found[1])[0]]})", note).replace("*", "\N{MULTIPLICATION SIGN}")


def _explanation(document: Document, exhibit: Exhibit, table: Table, column: Column) -> tuple[str, tuple[Exhibit, ...]]:
    text = in_numbers(column.note, column.formula, table.numbers)
    names = [name[1:-1] for name in dict.fromkeys(table.cells[column].sources) if name]
    found = dict.fromkeys(document.find(name)[0].exhibit for name in names if not name.startswith("@"))
    sources = tuple(source for source in found if source is not exhibit)
    if sources:
        return f"{text}; see" if text else "from", sources
    return text or ("selected" if any(name.startswith("@") for name in names) else ""), ()
