"""Parquet files, whose columns may hold numbers and dates or their text."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from losscost._base.database import Connection, connect, identifier

from ..cells.figures import LONE_POINT
from ..declarations.tables import Table
from .header import HEAD_ROWS, best_header
from .header_rules import check_header
from .source import Source, is_filled, is_kept, path_literal, source_of

_NUMERIC = re.compile(r"U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\)")


def open_parquet(connection: Connection, path: Path, table: Table) -> Source:
    file = f"read_parquet({path_literal(path)}, hive_partitioning = false)"
    stored = {name: kind for name, kind, *_ in connection.sql(f"describe from {file}").fetchall()}
    # DuckDB tells columns of one name apart with a suffix.
    written = [
        name[:-2] if name.endswith("_1") and name[:-2].lower() in map(str.lower, stored) else name for name in stored
    ]
    head = connection.sql(f"select coalesce(columns(*)::varchar, '') from {file} limit {HEAD_ROWS}").fetchall()
    header = replace(best_header([written], table), below=head)
    check_header(header)
    kinds = list(stored.values())
    numbers = {at for at in header.figures if _NUMERIC.fullmatch(kinds[at])}
    cells = (
        f"{_cell(identifier(name), kind, at in numbers, at in header.positions.values(), table)} as c{at}"
        for at, (name, kind) in enumerate(stored.items())
    )
    rows = f"(select {', '.join(cells)} from {file})"
    [(count,)] = connection.sql(f"select count(*) from {file}").fetchall()
    last = f"select coalesce(columns(*)::varchar, '') from (from {rows} limit 1 offset {max(count - 1, 0)})"

    def places(positions: Sequence[int]) -> list[str]:
        if source.row_count + bool(source.total) == count:
            return [f"row {position + 1}" for position in positions]
        numbered = f"select row_number() over () as stored_row, {header.selection(len(kinds))} from {rows}"
        # A warm run asks long after the connection that read the file has closed.
        with connect() as later:
            found = later.sql(f"""
                select row_number() over () - 1 as position, stored_row from ({numbered})
                where {is_filled(header)} and {is_kept(header)} qualify position in {list(positions)}
            """)
            stored_rows = dict(found.fetchall())
        return [f"row {stored_rows[position]}" for position in positions]

    source = source_of(header, rows, len(kinds), connection.sql(last).fetchone() or (), places)
    source.typed, source.path = frozenset(name for name, at in header.positions.items() if at in numbers), path
    return source


def _cell(name: str, kind: str, is_figure: bool, is_read: bool, table: Table) -> str:
    if is_figure:
        # By way of its text, a single-precision 1.1 stays 1.1.
        return f"{name}::varchar::double" if kind == "FLOAT" else f"{name}::double"
    if kind == "BLOB" and is_read and not table.layout.query:
        return f"decode({name})"
    if kind == "TIMESTAMP WITH TIME ZONE":
        return f"timezone('UTC', {name})::varchar || 'Z'"
    if not _NUMERIC.fullmatch(kind) or "INT" in kind:
        return f"{name}::varchar"
    # A column of whole numbers that has gaps is often stored with decimals.
    text = rf"regexp_replace({name}::varchar, '\.0+$', '')"
    return rf"regexp_replace({text}, '{LONE_POINT}', '\00')" if table.layout.query else text
