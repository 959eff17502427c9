"""Reads the settings under `[tables.NAME]`."""

import json
import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import islice
from pathlib import PurePosixPath
from typing import Any

from losscost._base.spellings import nearest, spelling
from losscost._base.wording import listed, quoted

from . import limits
from .cells.figures import cell_text
from .declarations.layout import PERIOD_MONTHS, Layout
from .declarations.tables import Table, named
from .findings import Findings
from .settings import SETTINGS_FILE

TABLES = "tables"


def _text(written: Any) -> str:
    if isinstance(written, bool) or not isinstance(written, str | int | float | date):
        raise ValueError
    return cell_text(written).strip()


def _name(written: Any) -> str:
    if not (text := _text(written)):
        raise ValueError
    return text


def _texts(written: Any) -> tuple[str, ...]:
    return tuple(map(_text, written if isinstance(written, list) else [written]))


def _cell(written: Any) -> str:
    return str(written).lower() if isinstance(written, bool) else _text(written)


def _each(read: Callable[[Any], Any]) -> Callable[[Any], dict[str, Any]]:
    def read_each(written: Any) -> dict[str, Any]:
        if not isinstance(written, dict):
            raise ValueError
        return {key.strip(): read(each) for key, each in written.items()}

    return read_each


def _one_of(*choices: str) -> tuple[Callable[[Any], str], str]:
    def read(written: Any) -> str:
        return choices[choices.index(spelling(_text(written)))]

    return read, listed(map(json.dumps, choices))


def _path(written: Any) -> str:
    """In double quotes, TOML has read the `\\t` of `extracts\\triangles.csv` as a tab."""
    if any(character < " " for character in str(written)):
        raise ValueError
    return _name(written).replace("\\", "/")


def _scale(written: Any) -> float:
    if isinstance(written, bool) or not isinstance(written, int | float) or not 0 < written < math.inf:
        raise ValueError
    return float(written)


def _encoding(written: Any) -> str:
    try:
        "a".encode(_name(written))
    except LookupError:
        raise ValueError from None
    return _name(written)


# How each key is read, and what it should be.
_KEYS: dict[str, tuple[Callable[[Any], Any], str]] = {
    "file": (_path, 'a path with / between its folders, such as "../extracts/claims.csv"'),
    "query": (_name, 'a select in three quote marks, such as """select * from file"""'),
    "keep": (_each(_texts), 'headers with the value or values to keep, as { state = ["CO", "UT"] }'),
    "columns": (_each(_name), 'our names with your headers, as { year_ending = "AccidentYear" }'),
    "scale": (_scale, "a number above 0, such as 1000"),
    "sheet": (_name, "a sheet's name in quotes"),
    "encoding": (_encoding, 'an encoding such as "cp1250"'),
    "values": (_each(_cell), 'our names with one value each, as { line = "trucks" }'),
    "codes": (_each(_each(_cell)), 'your codes with ours, as { type_of_loss = { Windstorm = "wind" } }'),
    "ignore": (_texts, 'a list of headers, as ["notes"]'),
    "amounts": _one_of("cumulative", "incremental"),
    "periods": _one_of("year", *PERIOD_MONTHS),
    "end_dates": _one_of("inclusive", "exclusive"),
}


def heading(table: str) -> str:
    return f"[{TABLES}.{table}]"


def recipe(name: str) -> str:
    return f"A query can do that: see docs/bringing-your-data.md#{name.replace(' ', '-')}."


def inline(pairs: Mapping[str, str]) -> str:
    """As `review.toml` would have them."""
    keys = (key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else in_quotes(key) for key in pairs)
    return f"{{ {', '.join(f'{key} = {in_quotes(value)}' for key, value in zip(keys, pairs.values(), strict=True))} }}"


def in_quotes(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def read_layouts(
    written: Mapping[str, Any], tables: Sequence[Table], other_keys: Collection[str], findings: Findings
) -> dict[str, Layout]:
    """By table. `other_keys` are those that belong above every heading."""
    declared, layouts = {table.name: table for table in tables}, {}
    for name, keys in written.items():
        table, where = named(declared, name), f"{SETTINGS_FILE}, {heading(name)}"
        if table is None:
            findings.refuse(f"{where}: {quoted(name)} is not a table. The nearest is {nearest(name, declared)}.")
        elif not isinstance(keys, dict) or table.name in layouts:
            findings.refuse(f"{where}: expected this heading once, with lines such as scale = 1000 under it.")
        else:
            read = {}
            for key, value in keys.items():
                if mistake := _misplaced(table, key, other_keys):
                    findings.refuse(f"{where}: {mistake}")
                    continue
                try:
                    read[key] = _KEYS[key][0](value)
                except ValueError:
                    findings.refuse(f"{where}: {key} is {quoted(value)}; expected {_KEYS[key][1]}.")
            layouts[table.name] = Layout(**read)
    # A table that has no settings may still share its file with one that has.
    files = {_stem(each.file) for each in layouts.values()}
    layouts |= {each.name: Layout() for each in tables if each.name not in layouts and each.path in files}
    return {name: replace(each, shared=_shared(name, layouts, declared)) for name, each in layouts.items()}


def _misplaced(table: Table, key: str, other_keys: Collection[str]) -> str | None:
    if key in other_keys:
        return f"{key} stands under this heading. Move it above every heading."
    if key not in _KEYS:
        return f"{quoted(key)} is not a table's setting. The nearest is {nearest(key, _KEYS)}."
    has_amounts = any(column.amount for column in table.columns)
    is_for, whom = {
        "scale": (any(column.is_scaled for column in table.columns), "amounts of money"),
        "amounts": (bool(table.across), "a triangle's ages"),
        "periods": ("year_ending" in table.key and has_amounts, "amounts by year_ending"),
        "end_dates": (table.has("end_date"), "an end_date"),
    }.get(key, (True, ""))
    return None if is_for else f"{key} is for a table that has {whom}, and this one has not."


def _stem(file: str) -> str:
    return re.sub(r"(\.[a-z]+)+$", "", PurePosixPath(file).as_posix(), flags=re.IGNORECASE)


def _shared(name: str, layouts: Mapping[str, Layout], declared: Mapping[str, Table]) -> tuple[str, ...]:
    own, found = layouts[name], set[str]()
    for table, other in layouts.items():
        is_same = _stem(other.file or declared[table].path) == _stem(own.file or declared[name].path)
        if table != name and is_same and other.sheet == own.sheet:
            found.update(other.columns.values(), other.keep, other.ignore, re.findall(r'"[^"]+"|\w+', other.query))
            found.update(column.title for column in declared[table].every_column)
    return tuple(sorted(found))


def layout_mistakes(table: Table) -> list[str]:
    """What the settings say of columns that the table does not have. Its rating variables must be known by now."""
    layout, titles = table.layout, {column.title: True for column in table.every_column}
    mistakes = []
    for key, names in (("columns", layout.columns), ("values", layout.values), ("codes", layout.codes)):
        known = {*map(spelling, titles), *map(spelling, layout.columns.values() if key == "codes" else ())}
        for name in islice((name for name in names if spelling(name) not in known), limits.COLUMNS):
            is_turned = key == "columns" and named(titles, layout.columns[name])
            advice = f"The nearest is {nearest(name, titles)}."
            advice = "Our name comes first, and then yours." if is_turned else advice
            mistakes.append(f"{key} has {quoted(name)}, which is not a column of {table.title}. {advice}")
    twice = (name for name in layout.values if named(layout.columns, name))
    mistakes += [f"{name} is in both columns and values. Keep one." for name in twice]
    return [f"{SETTINGS_FILE}, {heading(table.title)}: {mistake}" for mistake in mistakes]
