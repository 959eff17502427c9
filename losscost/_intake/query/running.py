"""Runs a table's query, and hands on its rows as those of one more file."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from losscost._base.database import literal
from losscost._base.machine import MEMORY_VARIABLE, own_share
from losscost._base.sandbox import QueryFailed, QueryStopped, Sandbox
from losscost._base.wording import listed, quoted

from .. import limits
from ..cells import dates
from ..files.parquet import open_parquet
from ..files.source import Source, path_literal, tidied
from ..findings import Unreadable
from . import functions
from .table_file import TableFile


def run_query(read: TableFile, scratch: Path) -> Source:
    files, output, notation = read.files, scratch / "query" / "rows.parquet", read.review.settings.notation
    output.parent.mkdir()
    rows = sum(each.source.row_count for each in files)
    mark, order = functions.decimal_mark(files, notation), functions.date_order(files, notation)
    readers = {"read_date": partial(dates.read, order, files[0].source.day_zero)} if read.names.has_dates else {}
    setup = [f"create view file as {read.sql()}", functions.amount(mark)]
    box = Sandbox(
        setup="; ".join(setup + [functions.as_date(order)] * len(readers)),
        inputs=[each.source.path for each in files],
        date_readers=readers,
        output=output,
        seconds=limits.QUERY_SECONDS + rows / limits.QUERY_ROWS_A_SECOND,
        memory_bytes=min(own_share().memory_bytes, 500 * limits.MB + 2000 * rows),
        disk_bytes=1000 * limits.MB + 5000 * rows,
    )
    try:
        box.run(read.table.layout.query)
    except QueryStopped as what:
        is_short = str(what) == "memory" and box.memory_bytes == own_share().memory_bytes
        advice = "Look for a join or a recursion with no end." + f" Or raise {MEMORY_VARIABLE}." * is_short
        raise Unreadable(f"was stopped at its limit of {what}. {advice}") from None
    except QueryFailed as error:
        raise Unreadable(_cause(str(error), read)) from None
    [given] = read.review.values(f"select count(*) from read_parquet({path_literal(output)})")
    if given > (most := max(limits.SUMMED_ROWS, limits.QUERY_GROWTH * rows)):
        raise Unreadable(f"gives over {most:,} rows, which is its limit. Look for a join with no condition.")
    if not given and not read.table.may_be_empty:
        raise Unreadable("gives no rows.")
    said = f"{read.table.title}: the query reads {rows:,} rows and gives {given:,}, which count under {files[0].file}."
    read.review.findings.warn("read_by_query", read.table.title, said)
    return replace(_opened(read, output), decimal_mark=mark)


def _opened(read: TableFile, output: Path) -> Source:
    layout, sources = read.table.layout, [each.source for each in read.files]
    keep = {name: codes for name, codes in layout.keep.items() if any(name not in e.header.kept for e in sources)}
    shared = (*layout.shared, "filename", "sheet", *read.names.within["amount"])
    table = replace(read.table, layout=replace(layout, query="", sheet="", keep=keep, shared=shared))
    try:
        source = open_parquet(read.review.connection, output, table)
    except Unreadable as error:
        raise Unreadable(str(error).replace(" Its header is row 1.", ""), error.settings) from None
    source.places = lambda positions: [f"row {at + 1} of what it gives" for at in positions]
    source.delimiter, source.day_zero = max(each.delimiter for each in sources), sources[0].day_zero
    read.account_for(source.header)
    return source


def _cause(error: str, read: TableFile) -> str:
    """Where one of the two functions has refused a cell, say where that cell is."""
    if functions.APART not in error:
        if error.startswith("Permission Error"):
            return "may read only the table file."
        said = " ".join(re.split(r"\n\s*(?:LINE \d|Candidate (?:functions|macros))", error)[0].split()).rstrip(".")
        has = listed((quoted(cell) for cell in read.files[0].source.header.cells if cell), "and", most=30)
        return f"cannot be run: {said}. The table file has {has}, as text; amount() and as_date() read a cell."
    cell, _, function = error.partition(functions.APART)[2].rpartition(functions.APART)
    why = functions.why_refused(cell, function)
    for file, reader in ((each, reader) for each in read.files for reader in each.readers):
        numbered = f"select row_number() over () - 1 as position, * from ({file.source.sql})"
        found = f"select position from ({numbered}) where {tidied(reader.column.name)} = {literal(cell)} limit 1"
        for place in file.source.places(read.review.values(found)):
            return f"cannot read {file.name}, {place}, column {reader.column.title}: {quoted(cell)} {why}"
    return f"cannot read a cell: {quoted(cell)} {why}"
