"""Writes docs/reference.md from the declarations: `python -m losscost._intake.reference > docs/reference.md`."""

from collections.abc import Iterable, Iterator, Sequence

from . import limits
from .declaration import AUTO, PACKAGE, Column, Form, Table
from .findings import listed
from .selections import SELECTIONS, Selection
from .setting_keys import EVERY_REVIEW, KEYS
from .tables import TABLES

_KINDS = {AUTO: "Auto", PACKAGE: "Package"}
_FORMS = {"sums": "summed inputs", "yearly": "yearly cells", "records": "records"}
_OPENING = """\
# Reference: inputs and selections

[The review folder](review-folder.md) says how files are found and read. This page is written from the declarations
that read them, by `python -m losscost._intake.reference > docs/reference.md`."""
_LOOK_UP = {
    AUTO: """\
A row with `line` and `coverage` comes first, then one with the line only, the coverage only, and neither. A *coverage*
is `liability`, `otc` or `collision`. A *part* is `bodily_injury`, `property_damage`, `otc` or `collision`. In a name,
`N` counts from 1 and `AGE` is an age in months. A plan's year weights add to 1. A selection marked *needed* stops the
run if a step needs it and it is missing.""",
    PACKAGE: """\
A row with `coverage` and `key` comes first, then one with the coverage only, and neither. A key needs a coverage. A
*variable* is `type_of_policy`, `class_group` or `territory`. P is the loss costs of the experience period.""",
}


def reference() -> str:
    return "\n\n".join(_blocks()) + "\n"


def _blocks() -> Iterator[str]:
    yield _OPENING
    yield "## review.toml"
    yield _grid(
        ("Key", "Value", "Reviews", "Default", "Meaning"),
        (
            (
                f"`{name}`",
                _codes(key.choices) or key.type,
                "all" if key.used_by == EVERY_REVIEW else ", ".join(key.used_by),
                key.default or "needed",
                key.help,
            )
            for name, key in KEYS.items()
        ),
    )
    for kind, title in _KINDS.items():
        yield f"## {title} tables"
        for table in TABLES:
            if table.kind == kind:
                yield from _table(table)
        yield f"## {title} selections"
        yield _LOOK_UP[kind]
        yield _grid(("Name", "Unit", "Range", "Looked up by", "Default", "Meaning"), map(_selection, SELECTIONS[kind]))
    yield "## Limits"
    yield _limits()


def _table(table: Table) -> Iterator[str]:
    need = "Optional" if table.optional else "Needed" + ", except with records" * table.optional_with_records
    key = f"One row per {_codes(table.key, 'and')}." if table.key else "Rows may look alike."
    yield f"### `{table.path}`"
    yield f"{table.help} {need}{_only_with(table.forms, ', in a review of {}')}. {key}"
    yield _grid(("Column", "Values", "If empty", "Meaning"), map(_column, table.columns))


def _column(column: Column) -> Sequence[str]:
    kind = {"integer": "whole number", "flag": "yes or no"}.get(column.type, column.type)
    values = _codes(column.allowed) or kind + (f", {column.range}" if column.range else "")
    if not column.optional:
        empty = "refused"
    elif column.default is None:
        empty = f"`{column.same_as}`" if column.same_as else "stays empty"
    else:
        empty = "no" if column.default is False else str(column.default)
    return f"`{column.name}`", values, empty, column.help


def _selection(selection: Selection) -> Sequence[str]:
    unit = selection.unit
    bounds = f"{unit.range}{', whole' if unit.whole else ''}"
    meaning = selection.help + _only_with(selection.forms, " Only with {}.")
    return f"`{selection.name}`", unit.words, bounds, selection.scope.words, selection.default or "needed", meaning


def _limits() -> str:
    size = limits.size
    rows = (
        ("A file of records, packed or unpacked", size(limits.RECORD_BYTES)),
        ("Any other table's file, packed or unpacked", size(limits.SUMMED_BYTES)),
        (f"A gzipped file that unpacks to over {size(limits.GZIP_FREE_BYTES)}", f"{limits.GZIP_RATIO} times its size"),
        ("A workbook, unpacked", size(limits.WORKBOOK_BYTES)),
        ("A sheet's rows times its columns", f"{limits.SHEET_CELLS:,}"),
        ("`review.toml`", size(limits.SETTINGS_BYTES)),
        ("Columns", f"{limits.COLUMNS:,}"),
        ("Rows above the header", f"{limits.TITLE_ROWS:,}"),
        ("A line of text", size(limits.LINE_BYTES)),
        ("A cell", f"{limits.CELL_CHARACTERS:,} characters"),
        ("A number in a table", f"under {limits.AMOUNT:,.0f}"),
    )
    return _grid(("What", "Limit"), rows)


def _only_with(forms: tuple[Form, ...], sentence: str) -> str:
    return "" if len(forms) == len(_FORMS) else sentence.format(listed(_FORMS[form] for form in forms))


def _codes(codes: Iterable[str], last: str = "or") -> str:
    return listed((f"`{code}`" for code in codes), last, most=99)


def _grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    print(reference(), end="")
