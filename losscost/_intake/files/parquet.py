"""Parquet files, whose columns may hold numbers and dates or their text."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from losscost._base.database import Connection, connect, identifier

from ..declarations.tables import Column, Table
from .header import HEAD_ROWS, best_header
from .header_faults import check_header
from .source import Source, is_kept, keeps_row, path_literal, total_of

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
    columns = {column.name: column for column in header.columns}
    names, kinds = list(stored), list(stored.values())
    cells = {name: _cell(identifier(names[at]), kinds[at], columns.get(name)) for name, at in header.selected.items()}
    typed = frozenset(
        n for n, at in header.positions.items() if columns[n].is_numeric and _NUMERIC.fullmatch(kinds[at])
    )
    selected = f"select {', '.join(f'{cell} as {identifier(name)}' for name, cell in cells.items())} from {file}"

    [(count,)] = connection.sql(f"select count(*) from {file}").fetchall()
    as_read = {at: cells[name] for name, at in header.positions.items()}
    last = ", ".join(f"coalesce(({as_read.get(at, identifier(name))})::varchar, '')" for at, name in enumerate(names))
    last_row = connection.sql(f"select {last} from {file} limit 1 offset {max(count - 1, 0)}").fetchone()
    total = total_of(last_row or (), header)

    def places(positions: Sequence[int]) -> list[str]:
        numbered = f"select row_number() over () as stored_row, * from ({selected})"
        # A warm run asks long after the connection that read the file has closed.
        with connect() as later:
            found = later.sql(f"""
                select row_number() over () - 1 as position, stored_row from ({numbered})
                where {keeps_row(header.positions, None)} and {is_kept(header)}
                qualify position in {list(positions)}
            """)
            rows = dict(found.fetchall())
        return [f"row {rows[position]}" for position in positions]

    return Source(header, f"from ({selected}) where {keeps_row(header.positions, total)}", places, total, typed=typed)


def _cell(name: str, kind: str, column: Column | None) -> str:
    if kind == "BLOB":
        return f"decode({name})" if column else f"{name}::varchar"
    if kind == "TIMESTAMP WITH TIME ZONE":
        return f"timezone('UTC', {name})::varchar || 'Z'"
    if not _NUMERIC.fullmatch(kind):
        return f"{name}::varchar"
    if column and column.is_numeric:
        # By way of its text, a single-precision 1.1 stays 1.1.
        return f"{name}::varchar::double" if kind == "FLOAT" else f"{name}::double"
    # A column of whole numbers that has gaps is often stored with decimals.
    return f"{name}::varchar" if "INT" in kind else rf"regexp_replace({name}::varchar, '\.0+$', '')"
