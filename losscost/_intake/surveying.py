"""Opens a table's files, and looks once at every cell. What it sees decides how each column is read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb

from . import limits
from .cells.columns import ColumnReader, FewValuesReader, IdReader, TextReader
from .cells.numbers import NumberReader
from .cells.spelled import CodeReader, DateReader
from .declarations.tables import Column, Table
from .files.adapted import adapt, check_keep, report_unkept
from .files.factors_below import rows_above_factors
from .files.header_rules import report_stated_meanings, report_stated_units
from .files.likely_headers import words_of
from .files.source import Source
from .findings import Unreadable
from .review import Review


@dataclass
class Surveyed:
    """A file, or one sheet of it."""

    name: str
    file: str
    source: Source
    readers: list[ColumnReader]

    def evidence(self, column: Column, same_name: bool = False) -> set[str]:
        like = [reader for reader in self.readers if reader.column.is_numeric == column.is_numeric]
        return {each for reader in like if not same_name or reader.column == column for each in reader.evidence()}


def hints_for(reader: ColumnReader, file: Surveyed, files: Sequence[Surveyed]) -> set[str]:
    """Give the evidence of a file's other columns, or else of the same column in files of its kind."""
    others = (other for other in files if other.source.delimiter == file.source.delimiter)
    if file.source.decimal_mark and reader.column.is_numeric:
        return {file.source.decimal_mark}
    return file.evidence(reader.column) or {each for other in others for each in other.evidence(reader.column, True)}


@contextmanager
def refusing(review: Review, table: Table, name: str) -> Iterator[None]:
    """Make a mistake of whatever keeps a file from being read."""
    try:
        yield
    except duckdb.OutOfMemoryException:
        raise
    except (Unreadable, OSError, RecursionError, duckdb.Error) as error:
        cause = " ".join(str(getattr(error, "strerror", None) or error).partition("\nPossible")[0].split())
        said = error if isinstance(error, Unreadable) else f"cannot be read: {cause[:300].rstrip('.')}."
        review.findings.refuse(f"{name} {said}", (table.name, "unreadable"))
        review.broken.add(table.name)
        if isinstance(error, Unreadable) and error.settings:
            review.findings.suggest(*error.settings)


def survey_files(
    review: Review, table: Table, names: Sequence[str], open_file: Callable[[str], Mapping[str, Source]]
) -> list[Surveyed]:
    """`open_file` gives each sheet of a file by the name that messages give it."""
    files, surveyed, codes = dict[str, list[Surveyed]](), list[Surveyed](), dict[str, set[str]]()
    for name in names:
        with refusing(review, table, name):
            files[name] = [Surveyed(sheet, name, source, []) for sheet, source in open_file(name).items()]
    _name_bases([sheet for sheets in files.values() for sheet in sheets])
    for name, sheets in files.items():
        with refusing(review, table, name):
            for sheet in sheets:
                _survey(review, sheet)
                for column, found in report_unkept(review, sheet.name, sheet.source).items():
                    codes.setdefault(column, set()).update(found)
            if not (table.layout.keep or table.may_be_empty or any(each.source.row_count for each in sheets)):
                advice = " Fill it in, or remove it if there are none." if table.optional else ""
                raise Unreadable(f"has a header and no rows.{advice}")
            surveyed += sheets
    if codes:
        with refusing(review, table, name := names[0] if len(names) == 1 else table.title):
            check_keep(name, table, codes, sum(each.source.row_count for each in surveyed), review.findings)
    return surveyed


def _name_bases(sheets: Sequence[Surveyed]) -> None:
    """Two triangles that are named Paid and Reported, and have no column for it, can mean only that."""
    words = [words_of(each.source.sheet or Path(each.file).stem) - {"loss", "triangle", "triangles"} for each in sheets]
    lacking = [column.name for each in sheets for column in each.source.header.lacking]
    if sorted(map(sorted, words)) == [["paid"], ["reported"]] and lacking.count("basis") == 2:
        for source, (basis,) in zip((each.source for each in sheets), words, strict=True):
            table = source.header.table
            layout = replace(table.layout, values={**table.layout.values, "basis": basis})
            source.header = replace(source.header, table=replace(table, layout=layout))


def _survey(review: Review, file: Surveyed) -> None:
    source, table = file.source, file.source.header.table
    adapt(source)
    most = limits.SELECTIONS if table.name == "selections" else limits.SUMMED_ROWS // max(1, len(source.header.ages))
    limit = f"limit {most + 1}" if table.key and not table.layout.query else ""
    readers = [_reader_of(column, source) for column in source.header.given]
    surveys = ", ".join(["count(*)", *(reader.survey() for reader in readers)])
    source.row_count, *seen = review.row(f"select {surveys} from (from ({source.sql}) {limit})")
    if limit and source.row_count > most:
        raise Unreadable(f"has over {most:,} rows, which is the limit for this table.")
    if not source.row_count:
        return
    for reader, result in zip(readers, seen, strict=True):
        reader.seen = result
    file.readers = readers
    report_stated_meanings(file.name, source.sheet, source.header, review.findings)
    report_stated_units(file.name, source.header, review.findings)
    if rows_above_factors(source.header):
        review.findings.list_unused(f"{file.name}, the factors under its triangle")


def _reader_of(column: Column, source: Source) -> ColumnReader:
    if column.is_numeric:
        return NumberReader(column, source)
    if column.type == "date":
        return DateReader(column, source)
    if column.is_id:
        return IdReader(column, source)
    if column.few_values:
        return FewValuesReader(column, source)
    return CodeReader(column, source) if column.allowed or column.type == "flag" else TextReader(column, source)
