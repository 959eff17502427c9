"""Opens a file of any format as the rows of a table."""

from pathlib import Path

from losscost._base.database import Connection

from .. import limits
from ..declarations.tables import Table
from ..findings import Findings, Unreadable, listed
from .delimited import Delimited
from .folder import SECOND_SUFFIXES, SUFFIXES, WORKBOOKS, suffix_of
from .parquet import open_parquet
from .source import Source
from .text import inspect_text
from .workbooks import is_workbook, open_workbook

_TEXT = (".tab", ".dat", ".gz", "")


def open_file(
    connection: Connection, name: str, path: Path, table: Table, findings: Findings
) -> dict[str, Source] | Delimited:
    """Each sheet by the name that messages give it. A text file is left to be streamed or staged."""
    layout, suffix = table.layout, suffix_of(path)
    most_bytes = limits.SUMMED_BYTES if table.key and not layout.keep else limits.RECORD_BYTES
    if not path.is_file():
        raise Unreadable("is not a file." if path.exists() else "does not exist.")
    if suffix not in SUFFIXES + SECOND_SUFFIXES + _TEXT:
        raise Unreadable(f"cannot be read: a table's file ends in {listed(SUFFIXES + SECOND_SUFFIXES)}.")
    if (size := path.stat().st_size) > most_bytes:
        raise Unreadable(f"is {limits.size(size)}. The limit for this table is {limits.size(most_bytes)} a file.")
    if suffix in WORKBOOKS and is_workbook(path):
        return open_workbook(connection, name, path, table, findings)
    if layout.sheet:
        said = f"{name} is not a workbook, so the setting sheet is not used for it."
        findings.warn("unused_setting", f"{table.title}, sheet", said)
    if suffix == ".parquet":
        return {name: open_parquet(connection, path, table)}
    return Delimited(inspect_text(path, most_bytes, layout.encoding), table)
