"""Reads a table's files into schema `raw`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from losscost._base.database import identifier, literal
from losscost._base.digests import digest, sha256

from . import limits
from .cells.columns import ColumnReader, FewValuesReader, Reading, TextReader, default_of
from .cells.numbers import NumberReader
from .cells.spelled import CodeReader, DateReader
from .declarations.tables import Column, Table
from .files.delimited import Delimited
from .files.folder import SUFFIXES, suffix_of
from .files.header import tidy
from .files.parquet import open_parquet
from .files.source import STAGING, Source
from .files.text import inspect_text
from .files.typed_rows import TypedRows, open_rows
from .files.workbooks import open_workbook
from .findings import SHOWN, Unreadable, listed
from .review import Origin, Review
from .rules.totals import check_total


@dataclass(frozen=True)
class InputFile:
    """`name` is the path within the review folder. `table` is empty for `review.toml`. `totals` are of its amounts."""

    name: str
    table: str
    sha256: str
    rows: int
    totals: dict[str, float] = field(default_factory=dict)


@dataclass
class _Surveyed:
    name: str
    path: Path | TypedRows
    source: Source
    readers: list[ColumnReader]

    @property
    def content(self) -> str:
        return sha256(self.path) if isinstance(self.path, Path) else digest(self.path)

    def evidence(self, column: Column, same_name: bool = False) -> set[str]:
        like = [reader for reader in self.readers if reader.column.is_numeric == column.is_numeric]
        return {each for reader in like if not same_name or reader.column == column for each in reader.evidence()}


class TableReader:
    """`scratch` gives a folder for the unpacked or recoded copy of a big file.

    `raw_columns` are those of the raw table, which also has the columns of other kinds of review.
    """

    def __init__(
        self, review: Review, table: Table, raw_columns: Mapping[str, Column], scratch: Callable[[], Path]
    ) -> None:
        self.review, self.table, self.raw_columns, self.scratch = review, table, raw_columns, scratch
        self.connection, self.findings = review.connection, review.findings

    def read(self, paths: Mapping[str, Path | TypedRows]) -> list[InputFile]:
        """Every file is surveyed before any is loaded, so that one can settle the format of another."""
        surveyed, versions = [], {name: _version(path) for name, path in paths.items()}
        for name, path in paths.items():
            try:
                surveyed.append(self._open(name, path))
            except (Unreadable, OSError, duckdb.Error) as error:
                self._refuse(f"{name} {_cause(error)}", "unreadable")
        self._narrow(surveyed)
        loaded = []
        for file in surveyed:
            try:
                loaded.append(self._load(file, surveyed))
            except (Unreadable, duckdb.Error) as error:
                self._refuse(f"{file.name} {_cause(error)}", "unreadable")
            if _version(file.path) != versions[file.name]:
                self._refuse(f"{file.name} changed while it was being read. Try again once it is saved.", "changed")
        return loaded

    def _narrow(self, surveyed: Sequence[_Surveyed]) -> None:
        for column in (column for column in self.table.columns if column.few_values):
            readers = (reader for file in surveyed for reader in file.readers if reader.column == column)
            found = [reader.values for reader in readers if isinstance(reader, FewValuesReader)]
            if None not in found:
                values = ", ".join(map(literal, sorted({""}.union(*filter(None, found)))))
                self.connection.execute(f"alter table raw.{self.table.name} alter {column.name} type enum({values})")

    def _refuse(self, message: str, kind: str) -> None:
        self.findings.refuse(message, (self.table.name, kind))
        self.review.broken.add(self.table.name)

    def _open(self, name: str, path: Path | TypedRows) -> _Surveyed:
        if isinstance(path, TypedRows):
            return self._survey(name, path, open_rows(self.connection, path, self.table))
        most_bytes = limits.SUMMED_BYTES if self.table.key else limits.RECORD_BYTES
        if not path.is_file():
            raise Unreadable("is not a file." if path.exists() else "does not exist.")
        if suffix_of(path) not in (*SUFFIXES, ".txt", ""):
            raise Unreadable(f"cannot be read: a table's file ends in {listed(SUFFIXES)}.")
        if (size := path.stat().st_size) > most_bytes:
            raise Unreadable(f"is {limits.size(size)}. The limit for this table is {limits.size(most_bytes)} a file.")
        if suffix_of(path) == ".parquet":
            return self._survey(name, path, open_parquet(self.connection, path, self.table))
        if suffix_of(path) == ".xlsx":
            return self._survey(name, path, open_workbook(self.connection, path, self.table))
        file = Delimited(inspect_text(path, most_bytes), self.table)
        for parallel in (True, False) if file.can_stream else ():
            try:
                return self._survey(name, path, file.streamed(self.scratch, parallel))
            except duckdb.Error as error:
                if "parallel" not in str(error):
                    break
        # Where DuckDB balks, Python either reads the file or says which rows are wrong.
        source = file.staged(self.connection, lambda fault: self._refuse(f"{name}, {fault}", "ragged"))
        return self._survey(name, path, source)

    def _survey(self, name: str, path: Path | TypedRows, source: Source) -> _Surveyed:
        header = source.header
        readers = [_reader_of(column, source) for column in header.columns if column.name in header.positions]
        surveys = ", ".join(reader.survey() for reader in readers)
        [(count, *seen)] = self.connection.execute(f"select count(*), {surveys} from ({source.sql})").fetchall()
        source.row_count = count
        if not count and self.table.may_be_empty:
            return _Surveyed(name, path, source, [])
        if not count:
            advice = " If there are none, remove the file." if self.table.optional else ""
            raise Unreadable(f"has a header and no rows.{advice}")
        for reader, result in zip(readers, seen, strict=True):
            reader.seen = result
        for doubt in header.doubts():
            self.findings.warn(f"{name}: {doubt}", (self.table.name, "doubt"))
        return _Surveyed(name, path, source, readers)

    def _load(self, file: _Surveyed, surveyed: list[_Surveyed]) -> InputFile:
        source, raw = file.source, f"raw.{self.table.name}"
        if not source.row_count:
            return InputFile(file.name, self.table.name, file.content, 0)
        readings = {}
        for reader in file.readers:
            hints = file.evidence(reader.column) or {
                each
                for other in surveyed
                if other.source.delimiter == source.delimiter
                for each in other.evidence(reader.column, same_name=True)
            }
            readings[reader.column.name] = reader.read(self.review.settings.notation, hints)
        is_sound = self._report_faults(file, readings)
        values = {column.name: default_of(column) for column in source.header.columns}
        values |= {name: reading.value for name, reading in readings.items()}
        for column in source.header.columns:
            if column.same_as:
                values[column.name] = f"coalesce(nullif({values[column.name]}, ''), {values[column.same_as]})"
        if not source.header.ages:
            values = {name: default_of(column) for name, column in self.raw_columns.items()} | values
        cells = ", ".join(f"{value} as {identifier(name)}" for name, value in values.items())
        typed = f"select {cells} from ({source.sql})"

        [first] = self.review.values(f"select count(*) from {raw}")
        if source.header.ages:
            stored, places = self._insert_by_age(source, typed)
        else:
            self.connection.execute(f"insert into {raw} by name {typed}")
            stored, places = f"(from {raw} where rowid >= {first})", source.places
        if source.total and is_sound and self.table.name not in self.review.broken:
            check_total(self.review, file.name, source, readings, stored)
        amounts = [column.name for column in self.table.columns if column.amount]
        sums = "".join(f", fsum({name})" for name in amounts)
        [(count, *totals)] = self.connection.execute(
            f"select count(*){sums} from {raw} where rowid >= {first}"
        ).fetchall()
        if count:
            self.review.origins.setdefault(self.table.name, []).append(Origin(file.name, first, count, places))
        else:
            self._refuse(f"{file.name} has no figure under any age.", "unreadable")
        given = {
            name: total
            for name, total in zip(amounts, totals, strict=True)
            if total is not None and (name in readings or source.header.ages)
        }
        return InputFile(file.name, self.table.name, file.content, count, given)

    def _insert_by_age(self, source: Source, typed: str) -> tuple[str, Callable[[Sequence[int]], list[str]]]:
        """A row for each cell that is filled in. An empty cell is an age not yet reached, and 0 is no losses."""
        assert self.table.across
        age, value = self.table.across
        wide, ages = f"{STAGING}.by_age", ", ".join(map(identifier, source.header.ages))
        self.connection.execute(f"create or replace table {wide} as {typed}")
        long = f"""
            (unpivot (select rowid as position, * from {wide}) on {ages} into name {age} value {value})
            order by position, {age}
        """
        self.connection.execute(f"insert into raw.{self.table.name} by name select * exclude (position) from {long}")
        positions = self.review.values(f"select position from {long}")
        return wide, lambda rows: source.places([positions[row] for row in rows])

    def _report_faults(self, file: _Surveyed, readings: dict[str, Reading]) -> bool:
        """Rows are numbered only here, for a file in which the survey saw something wrong."""
        faults = [(name, fault) for name, reading in readings.items() for fault in reading.faults]
        if not faults:
            return True
        cases = ", ".join(
            f"if({fault.condition}, (position, coalesce({identifier(name)}::varchar, '')), null) as fault_{number}"
            for number, (name, fault) in enumerate(faults)
        )
        firsts = ", ".join(
            f"(count(fault_{number}), min_by(fault_{number}, position, {SHOWN}) filter (fault_{number} is not null))"
            for number in range(len(faults))
        )
        numbered = f"select row_number() over () - 1 as position, * from ({file.source.sql})"
        [found] = self.connection.execute(
            f"select {firsts} from (select position, {cases} from ({numbered}))"
        ).fetchall()
        is_sound = True
        for (name, fault), (count, cells) in zip(faults, found, strict=True):
            if not count:
                continue
            # One row shows a doubt about the whole column as well as five do.
            cells = cells[:1] if fault.warn else cells
            places = file.source.places([position for position, _ in cells])
            examples = [
                f"{file.name}, {place}, column {self.review.title(name)}: {fault.say(tidy(cell))}"
                for place, (_, cell) in zip(places, cells, strict=True)
            ]
            self.findings.add((self.table.name, name, fault.name), examples, count, fault.warn)
            is_sound &= fault.warn
            if not fault.warn and (name in self.table.key or self.table.is_vocabulary):
                self.review.broken.add(self.table.name)
        return is_sound


def _reader_of(column: Column, source: Source) -> ColumnReader:
    if column.is_numeric:
        return NumberReader(column, source)
    if column.type == "date":
        return DateReader(column, source)
    if column.few_values:
        return FewValuesReader(column, source)
    return CodeReader(column, source) if column.allowed or column.type == "flag" else TextReader(column, source)


def _version(path: Path | TypedRows) -> tuple[int, int] | None:
    return (path.stat().st_size, path.stat().st_mtime_ns) if isinstance(path, Path) and path.exists() else None


def _cause(error: Exception) -> str:
    if isinstance(error, Unreadable):
        return str(error)
    if isinstance(error, OSError):
        return f"cannot be read: {error.strerror or error}."
    return f"cannot be read: {str(error).splitlines()[0].rstrip('.')}."
