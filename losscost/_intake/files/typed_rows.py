"""Rows that a program hands over, in place of a file."""

from dataclasses import dataclass

from losscost._base.database import Connection

from ..cells.figures import cell_text
from ..declarations.tables import Table
from ..findings import Unreadable, listed, quoted
from .header import best_header
from .header_faults import check_header
from .source import Source, stage

Cell = str | float | None


@dataclass(frozen=True)
class TypedRows:
    """`name` stands for a file's in messages, and the rows count from 1."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


def open_rows(connection: Connection, given: TypedRows, table: Table) -> Source:
    header = best_header([given.columns], table)
    check_header(header)
    # `check` lists the columns that a file has to spare, but nothing would tell of these.
    if header.spare:
        unknown, known = listed(map(quoted, header.spare.values()), "and"), listed(each.name for each in header.columns)
        raise Unreadable(f"has {unknown}, which would be ignored; expected only {known}.")
    numeric = {header.positions.get(column.name) for column in header.columns if column.is_numeric}
    rows = (
        [cell_text("" if cell is None else cell, at in numeric) for at, cell in enumerate(row)] for row in given.rows
    )
    return stage(connection, header, ((number, number, cells) for number, cells in enumerate(rows, 1)))
