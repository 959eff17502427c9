"""Reads a table's files into schema `raw`."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import duckdb

from losscost._base.database import identifier, literal
from losscost._base.digests import digest, sha256
from losscost._base.warned import NOTICE, STOP, catalogue

from .cells.columns import ColumnReader, Fault, FewValuesReader, IdReader, Reading, TextReader, default_of
from .cells.figures import Shape
from .cells.numbers import NumberReader
from .cells.sizes import resized
from .cells.spelled import CodeReader, DateReader
from .declarations.tables import SQL_TYPES, Column, Table
from .files.adapted import adapt, check_keep, report_unkept
from .files.delimited import Delimited
from .files.header import tidy
from .files.header_faults import report_stated_meanings, report_stated_units
from .files.opening import open_file
from .files.source import STAGING, Source, by_way_of
from .files.typed_rows import TypedRows, open_rows
from .findings import Unreadable, listed, most_listed
from .review import Origin, Review
from .rules.spare_columns import account_for_columns
from .rules.totals import check_total
from .settings import Notation


@dataclass(frozen=True)
class InputFile:
    """`name` is the path from the review folder. `table` is empty for `review.toml`. `totals` are of its amounts."""

    name: str
    table: str
    sha256: str
    rows: int
    totals: dict[str, float] = field(default_factory=dict)


@dataclass
class _Surveyed:
    """A file, or one sheet of it."""

    name: str
    file: str
    source: Source
    readers: list[ColumnReader]

    def evidence(self, column: Column, same_name: bool = False) -> set[str]:
        like = [reader for reader in self.readers if reader.column.is_numeric == column.is_numeric]
        return {each for reader in like if not same_name or reader.column == column for each in reader.evidence()}


class TableReader:
    """`scratch` gives a folder for the unpacked or recoded copy of a big file.

    `raw_columns` are those of the raw table, which also has the columns of other kinds of review. `usual_month` is
    asked when a bare year needs a month, and the settings give none.
    """

    def __init__(
        self,
        review: Review,
        table: Table,
        raw_columns: Mapping[str, Column],
        scratch: Callable[[], Path],
        usual_month: Callable[[], int] = lambda: 12,
    ) -> None:
        self.review, self.table, self.raw_columns, self.scratch = review, table, raw_columns, scratch
        self.connection, self.findings, self.usual_month = review.connection, review.findings, usual_month
        self._spare: Mapping[str, frozenset[str]] = {}

    def read(self, paths: Mapping[str, Path | TypedRows]) -> list[InputFile]:
        """Every file is surveyed before any is loaded, so that one can settle the format of another."""
        versions = {name: _version(path) for name, path in paths.items()}
        surveyed = self._survey_all(paths)
        self._narrow(surveyed)
        self._compare_columns(surveyed)
        self._spare = account_for_columns(self.review, {each.name: each.source for each in surveyed if each.readers})
        loaded = []
        for name in dict.fromkeys(each.file for each in surveyed):
            path, rows, totals = paths[name], 0, Counter[str]()
            for sheet in (each for each in surveyed if each.file == name and each.source.row_count):
                try:
                    count, sums = self._load(sheet, surveyed)
                    rows += count
                    totals.update(sums)
                except (Unreadable, duckdb.Error) as error:
                    self._refuse(f"{sheet.name} {_cause(error)}", "unreadable")
            content = sha256(path) if isinstance(path, Path) else digest(path)
            loaded.append(InputFile(name, self.table.name, content, rows, dict(totals)))
            if _version(path) != versions[name]:
                self._refuse(f"{name} changed while it was being read. Try again once it is saved.", "changed")
        return loaded

    def year_end_months(self, paths: Mapping[str, Path]) -> Counter[int]:
        """The months of the years that the files give as dates. It loads nothing."""
        readers = (reader for each in self._survey_all(paths) for reader in each.readers)
        years = [each for each in readers if isinstance(each, DateReader) and each.column.name == "year_ending"]
        days = [max(days.values(), key=lambda day: day.day) for each in years for days in each.readings.values()]
        return Counter(day.month for day in days + [day for each in years for day in each.serials.values()])

    def _survey_all(self, paths: Mapping[str, Path | TypedRows]) -> list[_Surveyed]:
        surveyed, codes = [], dict[str, set[str]]()
        for name, path in paths.items():
            try:
                sheets = self._open(name, path)
                if not self.table.layout.keep and not self.table.may_be_empty and not any(e.readers for e in sheets):
                    advice = " Fill it in, or remove it if there are none." if self.table.optional else ""
                    raise Unreadable(f"has a header and no rows.{advice}")
                for sheet in sheets:
                    for column, found in report_unkept(
                        self.connection, sheet.name, sheet.source, self.findings
                    ).items():
                        codes.setdefault(column, set()).update(found)
                surveyed += sheets
            except (Unreadable, OSError, duckdb.Error) as error:
                self._refuse(f"{name} {_cause(error)}", "unreadable")
                if isinstance(error, Unreadable) and error.settings:
                    self.findings.suggest(*error.settings)
        if codes:
            name = next(iter(paths)) if len(paths) == 1 else self.table.title
            try:
                check_keep(name, self.table, codes, sum(each.source.row_count for each in surveyed), self.findings)
            except Unreadable as error:
                self._refuse(f"{name} {error}", "unreadable")
        return surveyed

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

    def _compare_columns(self, surveyed: Sequence[_Surveyed]) -> None:
        filled = [each for each in surveyed if each.readers and not each.source.header.ages]
        for column in (each for each in self.table.columns if each.optional and each.name not in ("reason", "label")):
            having = [each.name for each in filled if column in each.source.header.given]
            lacking = [each.name for each in filled if each.name not in having and column in each.source.header.columns]
            if having and lacking and not self.table.across and self.table.name != "selections":
                said = f"{having[0]} has the column {column.title}, and it is not in {listed(lacking, 'and')}."
                level = NOTICE if column.is_id else STOP
                self.findings.warn("column_in_some_files", f"{self.table.title}, {column.title}", said, level=level)

    def _open(self, name: str, path: Path | TypedRows) -> list[_Surveyed]:
        if isinstance(path, TypedRows):
            return [self._survey(name, name, open_rows(self.connection, path, self.table))]
        file = open_file(self.connection, name, path, self.table, self.findings)
        if not isinstance(file, Delimited):
            return [self._survey(sheet, name, source) for sheet, source in file.items()]
        for parallel in (True, False) if file.can_stream else ():
            try:
                return [self._survey(name, name, file.streamed(self.scratch, parallel))]
            except duckdb.Error as error:
                if "parallel" not in str(error):
                    break
        # Where DuckDB balks, Python either reads the file or says which rows are wrong.
        source = file.staged(self.connection, lambda fault: self._refuse(f"{name}, {fault}", "ragged"))
        return [self._survey(name, name, source)]

    def _survey(self, name: str, file: str, source: Source) -> _Surveyed:
        adapt(source)
        readers = [_reader_of(column, source) for column in source.header.given]
        surveys = ", ".join(reader.survey() for reader in readers)
        [(count, *seen)] = self.connection.execute(f"select count(*), {surveys} from ({source.sql})").fetchall()
        source.row_count = count
        if not count:
            return _Surveyed(name, file, source, [])
        for reader, result in zip(readers, seen, strict=True):
            reader.seen = result
        report_stated_meanings(name, source.sheet, source.header, self.findings)
        report_stated_units(name, source.header, self.findings)
        return _Surveyed(name, file, source, readers)

    def _notation(self, reader: ColumnReader) -> Notation:
        notation = self.review.settings.notation
        if isinstance(reader, DateReader) and reader.bare_years:
            return replace(notation, year_end_month=self._month_of(reader.column.name))
        return notation

    def _month_of(self, column: str) -> int:
        """The month in which a bare year of that column ends."""
        settings = self.review.settings
        if column == "valuation_date" and settings.evaluation_date:
            return settings.evaluation_date.month
        return settings.notation.year_end_month or self.usual_month()

    def _readings(self, file: _Surveyed, surveyed: Sequence[_Surveyed]) -> dict[str, Reading]:
        readings = {}
        for reader in file.readers:
            hints = file.evidence(reader.column) or {
                each
                for other in surveyed
                if other.source.delimiter == file.source.delimiter
                for each in other.evidence(reader.column, same_name=True)
            }
            readings[reader.column.name] = reader.read(self._notation(reader), hints)
        amounts = [each for each in file.readers if isinstance(each, NumberReader) and each.column.amount]
        # Such a column may be empty on a row that has another amount.
        for reader in (each for each in amounts if each.column.needs_header and each.column.default == 0):
            if all(Shape.EMPTY in each.counts for each in amounts):
                condition = " and ".join(each.is_empty for each in amounts)
                fault = Fault(
                    "no amounts", condition, lambda _: "it is empty, like every amount of the row.", "no_amounts"
                )
                readings[reader.column.name].faults.append(fault)
        return readings

    def _load(self, file: _Surveyed, surveyed: Sequence[_Surveyed]) -> tuple[int, dict[str, float]]:
        """Gives the number of rows stored, and the total of each amount."""
        source, header, raw = file.source, file.source.header, f"raw.{self.table.name}"
        readings = self._readings(file, surveyed)
        is_sound = self._report_faults(file, readings)
        values = {} if header.ages else {name: default_of(column) for name, column in self.raw_columns.items()}
        values |= {column.name: default_of(column) for column in header.columns}
        values |= {name: reading.value for name, reading in readings.items()}
        for column in (column for column in header.columns if column.same_as):
            values[column.name] = f"coalesce(nullif({values[column.name]}, ''), {values[column.same_as]})"
        as_written, sizes = source.query(values), resized(self.review, file.name, source, readings)
        typed = source.query(values | sizes)
        for column in (each for each in self.table.every_column if each.name in (*values, header.across)):
            if column not in self.table.columns:
                self.connection.execute(
                    f"alter table {raw} add column if not exists {column.name} {SQL_TYPES[column.type]}"
                )

        [first] = self.review.values(f"select count(*) from {raw}")
        if header.ages:
            places = self._insert_by_age(source, typed)
        else:
            self.connection.execute(f"insert into {raw} by name {typed}")
            places = source.places
        if "lag" in (*readings, header.across):
            self._count_lags_from_0(first, surveyed)
        if source.total and is_sound and self.table.name not in self.review.broken:
            stored = as_written if sizes or header.ages else f"from {raw} where rowid >= {first}"
            check_total(self.review, file.name, source, readings, f"({stored})")
        amounts = [each for each in (self.table.columns if header.ages else header.given) if each.amount]
        sums = "".join(f", fsum({each.name})" for each in amounts)
        [(count, *totals)] = self.connection.execute(
            f"select count(*){sums} from {raw} where rowid >= {first}"
        ).fetchall()
        if count:
            origin = Origin(file.name, file.file, frozenset(readings), first, count, places, self._spare)
            self.review.origins.setdefault(self.table.name, []).append(origin)
        else:
            self._refuse(f"{file.name} has no figure under any age.", "unreadable")
        return count, {each.title: total for each, total in zip(amounts, totals, strict=True) if total is not None}

    def _insert_by_age(self, source: Source, typed: str) -> Callable[[Sequence[int]], list[str]]:
        """A row for each cell that is filled in. An empty cell is an age not yet reached, and 0 is no losses."""
        assert self.table.across
        across, wide, ages = source.header.across, f"{STAGING}.by_age", source.header.ages
        self.connection.execute(f"create or replace table {wide} as {typed}")
        heading = "heading"
        if across == "valuation_date" and any(map(str.isdigit, ages)):
            month = self._month_of(across)
            heading = f"if(length(heading) = 4, last_day(make_date(heading::integer, {month}, 1)), heading::date)"
        long = f"""
            select * exclude (heading), {heading} as {across} from (
                unpivot (select rowid as position, * from {wide}) on {", ".join(map(identifier, ages))}
                into name heading value {self.table.across[1]}
            )
            order by position, length(heading), heading
        """
        self.connection.execute(f"insert into raw.{self.table.name} by name select * exclude (position) from ({long})")
        return by_way_of(self.review.values(f"select position from ({long})"), source.places)

    def _count_lags_from_0(self, first_row: int, surveyed: Sequence[_Surveyed]) -> None:
        """The first valuation is the smallest lag of the table's files, whichever rows are kept."""
        lags: list[float | None] = []
        for source in (each.source for each in surveyed):
            lags += map(int, source.header.ages if source.header.across == "lag" else ())
            if "lag" in source.header.positions:
                lags += self.review.values(f"select min(try_cast(lag as double)) from ({source.before_keep})")
        least = int(min((lag for lag in lags if lag is not None), default=1))
        self.connection.execute(f"update raw.{self.table.name} set lag = lag - {least} where rowid >= {first_row}")
        if least not in (0, 1):
            said = f"{self.table.title}: its smallest lag, {least}, is taken for a year's first valuation."
            self.findings.warn("lags", self.table.title, said, level=STOP)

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
            f"(count(fault_{number}), min_by(fault_{number}, position, {most_listed(fault.warn)}) "
            f"filter (fault_{number} is not null))"
            for number, (_, fault) in enumerate(faults)
        )
        numbered = f"select row_number() over () - 1 as position, * from ({file.source.sql})"
        [found] = self.connection.execute(
            f"select {firsts} from (select position, {cases} from ({numbered}))"
        ).fetchall()
        is_sound = True
        for (name, fault), (count, cells) in zip(faults, found, strict=True):
            if not count:
                continue
            places = file.source.places([position for position, _ in cells])
            examples = [
                f"{file.name}, {place}, column {self._title(name)}: {fault.say(tidy(cell))}"
                for place, (_, cell) in zip(places, cells, strict=True)
            ]
            if fault.warn:
                level = fault.level or catalogue()[fault.warn].level_at(count / file.source.row_count)
                subject = f"{self.table.title}, {self.table.title_of(name)}"
                self.findings.warn(fault.warn, subject, *examples, level=level, count=count)
                continue
            self.findings.add((self.table.name, name, fault.name), examples, count)
            is_sound = False
            if name in self.table.key or self.table.is_vocabulary:
                self.review.broken.add(self.table.name)
        return is_sound

    def _title(self, name: str) -> str:
        column = self.table.column_named(name)
        if column and self.table.value_of(column) is not None:
            return f"{column.title}, which the setting values gives"
        return self.table.title_of(name)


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


def _version(path: Path | TypedRows) -> tuple[int, int] | None:
    return (path.stat().st_size, path.stat().st_mtime_ns) if isinstance(path, Path) and path.exists() else None


def _cause(error: Exception) -> str:
    if isinstance(error, Unreadable):
        return str(error)
    if isinstance(error, OSError):
        return f"cannot be read: {error.strerror or error}."
    return f"cannot be read: {str(error).splitlines()[0].rstrip('.')}."
