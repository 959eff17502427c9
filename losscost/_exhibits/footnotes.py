"""What stands under a table: each column's formula or source, and the meaning of each mark."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from .document import Column, Document, Exhibit, Row, Table
from .formulas import NAME, ends_of, scope_of, selection_named
from .results import Results
from .spoken import TIMES, spoken

# The codes in a name, and a number that has words. Formulas that differ only in these say the same.
_OF_ONE_ROW = re.compile(r"/[^][|]*(?=/\w+[]|])|/[^][|]*\]|\[[\d.]+\|")
_IS_SELECTED = re.compile(r"ISNUMBER\(\[(@[^]]+)\]\)(,\[\1\],)?")


@dataclass(frozen=True)
class Footnote:
    """`sources` are the exhibits to name after the text."""

    text: str
    sources: tuple[Exhibit, ...] = ()


def footnotes(document: Document, results: Results, exhibit: Exhibit, table: Table) -> list[Footnote]:
    alike: dict[tuple[str, tuple[Exhibit, ...]], list[int]] = {}
    for column in table.columns:
        if column.style.is_figure and not table.is_form:
            if (table, column) not in document.explained:
                document.explained[table, column] = _explanation(document, results, exhibit, table, column)
            text, sources = document.explained[table, column]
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


def in_numbers(note: str, numbers: Mapping[str, int]) -> str:
    """Gives a note with a number for each name."""
    return NAME.sub(lambda found: f"({numbers[found[1]]})", note).replace("*", TIMES)


def in_words(document: Document, results: Results, table: Table, formulas: Sequence[tuple[str, Row]], note: str) -> str:
    """Says how these rows are worked out, and then what the note adds."""
    # One formula of each shape is read, since a table may have thousands of rows.
    distinct = {(formula, "ISNUMBER([@" in formula and scope_of(row)): row for formula, row in formulas}
    as_run = (
        _as_selected(results, table, formula, row) if asks else formula for (formula, asks), row in distinct.items()
    )
    said = spoken({_OF_ONE_ROW.sub("", each): each for each in as_run}.values(), partial(_words, document, table))
    return f"{said}{'' if note.startswith(';') else ' '}{note}".strip("; ")


def _as_selected(results: Results, table: Table, formula: str, row: Row) -> str:
    """Answers where a formula asks if there is a selection. A column still says which selection could replace it."""

    def answered(found: re.Match[str]) -> str:
        if found[2] and not table.is_form:
            return found[0]
        name, scope = selection_named(found[1], row)
        return ("TRUE" if results.selection(name, *scope) else "FALSE") + (found[2] or "")

    return _IS_SELECTED.sub(answered, formula)


def _words(document: Document, table: Table, written: str) -> str:
    """Names a figure by its number if the reader has it at hand, and otherwise by its heading."""
    name = ends_of(written)[0]
    if "|" in written:
        return written.rpartition("|")[2]
    if name[0] == "@":
        words = selection_named(name, {})[0].removeprefix("selected_").split("_")
        return "the selected " + " ".join(filter(str.isalpha, words))
    if name[0] == "=" and table.total:
        return re.sub("s$", "s'", table.total["label"].lower()) + f" ({table.numbers[name[1:]]})"
    if name.removeprefix(":") in table.numbers:
        return f"({table.numbers[name.removeprefix(':')]})"
    if "/" not in name:
        return "the " + table.columns[table.positions[name]].heading.lower()
    place, column = document.find(name)
    row, is_at_hand = place.table.lines[place.line], place.table in (table, table.above)
    if place.table.is_form and isinstance(row, dict):
        number, heading = row["number"], row["heading"]
    else:
        number, heading = place.table.numbers[column], place.table.columns[place.table.positions[column]].heading
    return f"({number})" if is_at_hand else "the " + (heading if heading[1:2].isupper() else heading.lower())


def _explanation(
    document: Document, results: Results, exhibit: Exhibit, table: Table, column: Column
) -> tuple[str, tuple[Exhibit, ...]]:
    cells, end = table.cells[column], -1 if table.total else None
    # A column that only copies figures is explained by where they come from.
    is_copy = not column.note and cells.formulas[:end] == cells.sources[:end]
    lines = zip(cells.formulas, table.lines, strict=True) if column.formula and not is_copy else ()
    formulas = [
        (formula, row) for formula, row in lines if formula and isinstance(row, dict) and row is not table.total
    ]
    text = in_words(document, results, table, formulas, in_numbers(column.note, table.numbers))
    names = [name[1:-1] for name in dict.fromkeys(cells.sources) if name]
    found = dict.fromkeys(document.find(name)[0].exhibit for name in names if not name.startswith("@"))
    sources = tuple(source for source in found if source is not exhibit)
    if sources:
        return f"{text}; see" if text else "from", sources
    return text or ("selected" if any(name.startswith("@") for name in names) else ""), ()
