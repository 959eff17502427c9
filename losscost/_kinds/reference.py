"""Writes docs/reference.md from the declarations: `python -m losscost._kinds.reference > docs/reference.md`."""

from collections.abc import Iterable, Iterator, Sequence

from losscost._base.finding import Known, catalogue
from losscost._base.wording import listed
from losscost._intake import limits
from losscost._intake.declarations.keys import Key
from losscost._intake.declarations.selections import Selection
from losscost._intake.declarations.tables import RECORDS, SUMS, Column, Table
from losscost._intake.kind_inputs import KindInputs

from . import INPUTS

_FORMS = {SUMS: "summed inputs", RECORDS: "records"}
_OPENING = """\
# Reference: inputs and selections

[The review folder](review-folder.md) says how files are found and read. This page is written from the declarations
that read them."""


def reference() -> str:
    return "\n\n".join(_blocks()) + "\n"


def _blocks() -> Iterator[str]:
    yield _OPENING
    for kind in INPUTS:
        title = kind.word.capitalize()
        yield f"## {title} settings"
        yield f'These are the keys of `review.toml`, beside `kind = "{kind.name}"`.'
        yield _grid(("Key", "Value", "Default", "Meaning"), (_key(kind, key) for key in kind.keys))
        yield f"## {title} tables"
        for table in kind.tables:
            yield from _table(kind, table)
        yield f"## {title} selections"
        yield kind.look_up_words
        rows = (_selection(kind, selection) for selection in kind.selections)
        yield _grid(("Name", "Unit", "Range", "Looked up by", "Default", "Meaning"), rows)
    yield "## Warnings"
    yield "[Mistakes and warnings](mistakes.md) says how to accept one."
    warnings = ((f"`{name}`", _level(each), each.found, each.effect, each.mend) for name, each in catalogue().items())
    yield _grid(("Name", "Usual level", "What was found", "What it may do", "How to mend it"), warnings)
    yield "## Limits"
    yield _limits()


def _level(known: Known) -> str:
    return f"{known.level} from {known.stops_from:.0%}, else {known.otherwise}" if known.stops_from else known.level


def _key(kind: KindInputs, key: Key) -> Sequence[str]:
    is_for_all = {form for form in kind.forms if form in _FORMS} <= set(key.used_with)
    meaning = key.help + ("" if is_for_all else _only_with(kind, key.used_with, " Only with {}."))
    return f"`{key.name}`", _codes(key.choices) if key.type == "choice" else key.type, key.default or "needed", meaning


def _table(kind: KindInputs, table: Table) -> Iterator[str]:
    need = "Optional" if table.optional else "Needed" + ", except with records" * table.optional_with_records
    key = f"One row per {_codes(table.key, 'and')}." if table.key else "Rows may look alike."
    key += " It also has a column for each variable of `rating_factors`." * table.takes_levels
    for each in table.stand_ins:
        replaced = _codes(map(table.title_of, each.replaces), "and")
        key += f" {_codes((column.name for column in each.columns), 'and')} may stand for {replaced}."
    yield f"### `{table.path}`"
    yield f"{table.help} {need}{_only_with(kind, table.forms, ', in a review of {}')}. {key}"
    yield _grid(("Column", "Values", "If empty", "Meaning"), map(_column, (*table.columns, *table.extras)))


def _column(column: Column) -> Sequence[str]:
    kind = {"integer": "whole number", "flag": "yes or no"}.get(column.type, column.type)
    values = _codes(column.allowed) or kind + (f", {column.range}" if column.range else "")
    values += " or year" * column.takes_years
    if not column.optional:
        empty = "refused"
    elif column.default is None:
        empty = f"`{column.same_as}`" if column.same_as else "stays empty"
    else:
        empty = (
            "no" if column.default is False else f"`{column.default}`" if column.type == "text" else str(column.default)
        )
    return f"`{column.title}`", values, empty, column.help


def _selection(kind: KindInputs, selection: Selection) -> Sequence[str]:
    unit = selection.unit
    bounds = f"{unit.range}{', whole' if unit.whole else ''}"
    meaning = selection.help + _only_with(kind, selection.forms, " Only with {}.")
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
        ("Parts of a dotted name in `review.toml`", f"{limits.KEY_PARTS}"),
        ("Rows or triangle cells in a file of a table that has a key, after `keep`", f"{limits.SUMMED_ROWS:,}"),
        ("Rows of `selections`", f"{limits.SELECTIONS:,}"),
        (
            "A query's work",
            f"{limits.QUERY_SECONDS} s, and 1 s more for every {limits.QUERY_ROWS_A_SECOND:,} rows that it reads",
        ),
        (
            "Rows that a query gives",
            f"{limits.QUERY_GROWTH} times those that it reads, or {limits.SUMMED_ROWS:,} if that is more",
        ),
        ("Columns", f"{limits.COLUMNS:,}"),
        ("Rows above the header", f"{limits.TITLE_ROWS:,}"),
        ("A line of text", size(limits.LINE_BYTES)),
        ("A cell", f"{limits.CELL_CHARACTERS:,} characters"),
        ("A number in a table", f"under {limits.AMOUNT:,.0f}"),
    )
    return _grid(("What", "Limit"), rows)


def _only_with(kind: KindInputs, forms: tuple[str, ...], sentence: str) -> str:
    words = [_FORMS.get(form) or kind.other_forms[form].words for form in kind.forms if form in forms]
    return sentence.format(listed(words)) if words else ""


def _codes(codes: Iterable[str], last: str = "or") -> str:
    return listed((f"`{code}`" for code in codes), last, most=99)


def _grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    print(reference(), end="")
