"""Opens a file of any format, or the rows that a program hands over, as the rows of a table."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from losscost._base.wording import listed, quoted

from .. import limits
from ..cells.figures import cell_text
from ..declarations.tables import Table
from ..findings import Unreadable
from ..review import Review
from .delimited import Delimited
from .folder import SECOND_SUFFIXES, SUFFIXES, WORKBOOKS, suffix_of
from .header import best_header
from .header_rules import check_header
from .parquet import open_parquet
from .source import Source, stage
from .workbooks import is_workbook, open_workbook

_TEXT = (".tab", ".dat", ".gz", "")

Cell = str | float | None


@dataclass(frozen=True)
class TypedRows:
    """`name` stands for a file's in messages, and the rows count from 1."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


Paths = Mapping[str, Path | TypedRows]


def most_bytes_of(table: Table) -> int:
    return limits.SUMMED_BYTES if table.is_short else limits.RECORD_BYTES


def open_file(review: Review, paths: Paths, table: Table, scratch: Path, name: str) -> dict[str, Source]:
    """Give each sheet by the name that messages give it."""
    if isinstance(path := paths[name], TypedRows):
        return {name: _open_rows(path, table, scratch)}
    layout, suffix, findings = table.layout, suffix_of(path), review.findings
    if not path.is_file():
        raise Unreadable("is not a file." if path.exists() else "does not exist.")
    if suffix not in SUFFIXES + SECOND_SUFFIXES + _TEXT:
        raise Unreadable(f"cannot be read: a table's file ends in {listed(SUFFIXES + SECOND_SUFFIXES)}.")
    if (size := path.stat().st_size) > (most_bytes := most_bytes_of(table)):
        raise Unreadable(f"is {limits.size(size)}. The limit for this table is {limits.size(most_bytes)} a file.")
    if suffix in WORKBOOKS and is_workbook(path):
        return open_workbook(name, path, table, scratch, findings)
    if layout.sheet:
        said = f"{name} is not a workbook, so the setting sheet is not used for it."
        findings.warn("unused_setting", f"{table.title}, sheet", said)
    if suffix == ".parquet":
        return {name: open_parquet(review.connection, path, table)}

    def refuse(rows: list[str], count: int) -> None:
        findings.add((table.name, "ragged"), [f"{name}, {row}" for row in rows], count)
        review.broken.update([table.name] * bool(rows))

    return {name: Delimited(path, most_bytes, table).read(review.connection, scratch, refuse)}


def _open_rows(given: TypedRows, table: Table, scratch: Path) -> Source:
    header = best_header([given.columns], table)
    check_header(header)
    # `check` lists the columns that a file has to spare, but nothing would tell of these.
    if header.spare:
        unknown, known = listed(map(quoted, header.spare.values()), "and"), listed(each.name for each in header.columns)
        raise Unreadable(f"has {unknown}, which would be ignored; expected only {known}.")
    figures = header.figures
    rows = ([cell_text("" if cell is None else cell, at in figures) for at, cell in enumerate(r)] for r in given.rows)
    return stage(scratch, header, enumerate(rows, 1))
