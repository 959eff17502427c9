"""Reads a table's files into schema `raw`."""

import tempfile
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

from losscost._base.database import identifier, literal
from losscost._base.digests import digest, sha256
from losscost._base.finding import NOTICE, STOP, catalogue
from losscost._base.wording import listed

from .cells.columns import CellRule, ColumnReader, FewValuesReader, Reading, default_of
from .cells.figures import Shape
from .cells.numbers import NumberReader
from .cells.sizes import resized
from .cells.spelled import DateReader
from .declarations.tables import SQL_TYPES, Column, Table
from .files.header import tidy
from .files.opening import Paths, TypedRows, most_bytes_of, open_file
from .files.source import STAGING, Source, by_way_of
from .findings import Unreadable, most_listed
from .layouts import heading
from .query.running import run_query
from .query.table_file import Hashes, TableFile
from .review import InputFile, Origin, Review
from .rules.spare_columns import account_for_columns
from .rules.totals import check_total
from .settings import Notation
from .surveying import Surveyed, hints_for, refusing, survey_files


class TableReader:
    """`scratch` is the folder for copies of the files while they are read, if not the usual one.

    `raw_columns` are those of the raw table, which also has the columns of other kinds of review. `usual_month` is
    asked when a bare year needs a month.
    """

    def __init__(
        self,
        review: Review,
        table: Table,
        raw_columns: Mapping[str, Column],
        scratch: Path | None,
        usual_month: Callable[[], int] = lambda: 12,
    ) -> None:
        self.review, self.table, self.raw_columns, self.scratch = review, table, raw_columns, scratch
        self.connection, self.findings, self.usual_month = review.connection, review.findings, usual_month
        self._spare: Mapping[str, frozenset[str]] = {}
        self._totals: dict[str, Counter[str]] = {}

    def read(self, paths: Paths) -> list[InputFile]:
        """Every file is surveyed before any is loaded, so that one can settle the format of another."""
        versions = {name: _version(path) for name, path in paths.items()}
        with tempfile.TemporaryDirectory(dir=self.scratch) as scratch, ThreadPoolExecutor(1) as meanwhile:
            hashes = {name: meanwhile.submit(_hash, path, self.table) for name, path in paths.items()}
            surveyed, queried = self._survey(paths, hashes, Path(scratch))
            self._narrow(surveyed)
            self._compare_columns(surveyed)
            filled = (each for each in (*queried, *surveyed) if each.source.row_count)
            self._spare = account_for_columns(self.review, {each.name: each.source for each in filled})
            for file in (each for each in surveyed if each.readers):
                with refusing(self.review, self.table, file.name):
                    self._load(file, surveyed)
        loaded = []
        for name in dict.fromkeys(each.file for each in queried or surveyed):
            loaded.append(InputFile(name, self.table.name, hashes[name].result(), 0, dict(self._totals.get(name, {}))))
            with refusing(self.review, self.table, name):
                if _version(paths[name]) != versions[name]:
                    raise Unreadable("changed while it was being read. Try again once it is saved.")
        return loaded

    def year_end_months(self, paths: Mapping[str, Path]) -> Counter[int]:
        """The months of the years that the files give as dates. It loads nothing."""
        with tempfile.TemporaryDirectory(dir=self.scratch) as scratch:
            readers = (reader for each in self._survey(paths, {}, Path(scratch))[0] for reader in each.readers)
        years = [each for each in readers if isinstance(each, DateReader) and each.column.name == "year_ending"]
        days = [max(days.values(), key=lambda day: day.day) for each in years for days in each.readings.values()]
        return Counter(day.month for day in days + [day for each in years for day in each.serials.values()])

    def _survey(self, paths: Paths, hashes: Hashes, scratch: Path) -> tuple[list[Surveyed], list[Surveyed]]:
        """Give what is to be loaded, and the files behind it if that is what a query gives."""
        review, table, name = self.review, self.table, f"the query of {heading(self.table.title)}"
        if not table.layout.query or not paths:
            return survey_files(review, table, [*paths], partial(open_file, review, paths, table, scratch)), []
        with refusing(review, table, name):
            rows = TableFile(review, table, paths, hashes, scratch)
            if rows.files and table.name not in review.broken:
                # What it gives cannot be shared out among the files, so it is all counted under the first.
                given = run_query(rows, scratch)
                return survey_files(review, given.header.table, [*paths][:1], lambda _: {name: given}), rows.files
        return [], []

    def _narrow(self, surveyed: Sequence[Surveyed]) -> None:
        for column in (column for column in self.table.columns if column.few_values):
            readers = (reader for file in surveyed for reader in file.readers if reader.column == column)
            found = [reader.values for reader in readers if isinstance(reader, FewValuesReader)]
            if None not in found:
                values = ", ".join(map(literal, sorted({""}.union(*filter(None, found)))))
                self.connection.execute(f"alter table raw.{self.table.name} alter {column.name} type enum({values})")

    def _compare_columns(self, surveyed: Sequence[Surveyed]) -> None:
        filled = [each for each in surveyed if each.readers and not each.source.header.ages]
        optional = (each for each in (*self.table.columns, *self.table.extras) if each.optional)
        for column in (each for each in optional if each.name not in ("reason", "label")):
            having = [each.name for each in filled if column in each.source.header.given]
            lacking = [each.name for each in filled if each.name not in having and column in each.source.header.columns]
            if having and lacking and not self.table.across and self.table.name != "selections":
                said = f"{having[0]} has the column {column.title}, and it is not in {listed(lacking, 'and')}."
                level = NOTICE if column.is_id else STOP
                self.findings.warn("column_in_some_files", f"{self.table.title}, {column.title}", said, level=level)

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

    def _readings(self, file: Surveyed, surveyed: Sequence[Surveyed]) -> dict[str, Reading]:
        readings = {e.column.name: e.read(self._notation(e), hints_for(e, file, surveyed)) for e in file.readers}
        amounts = [each for each in file.readers if isinstance(each, NumberReader) and each.column.amount]
        # Such a column may be empty on a row that has another amount.
        for reader in (each for each in amounts if each.column.needs_header and each.column.default == 0):
            if all(Shape.EMPTY in each.counts for each in amounts):
                condition = " and ".join(each.is_empty for each in amounts)
                rule = CellRule(
                    "no amounts", condition, lambda _: "it is empty, like every amount of the row.", "no_amounts"
                )
                readings[reader.column.name].rules.append(rule)
        return readings

    def _load(self, file: Surveyed, surveyed: Sequence[Surveyed]) -> None:
        source, header, raw = file.source, file.source.header, f"raw.{self.table.name}"
        readings = self._readings(file, surveyed)
        is_sound = self._report_broken_rules(file, readings)
        values = {} if header.ages else {name: default_of(column) for name, column in self.raw_columns.items()}
        values |= {each.name: default_of(each) for each in header.columns if each not in self.table.extras}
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
        count, *totals = self.review.row(f"select count(*){sums} from {raw} where rowid >= {first}")
        if not count:
            raise Unreadable("has no figure under any age.")
        stood_for = (name for e in self.table.own_stand_ins if e.columns[0].name in readings for name in e.replaces)
        origin = Origin(file.name, file.file, frozenset([*readings, *stood_for]), first, count, places, self._spare)
        self.review.origins.setdefault(self.table.name, []).append(origin)
        sums_of = {each.title: total for each, total in zip(amounts, totals, strict=True) if total is not None}
        self._totals.setdefault(file.file, Counter()).update(sums_of)

    def _insert_by_age(self, source: Source, typed: str) -> Callable[[Sequence[int]], list[str]]:
        """A row for each cell that is filled in. An empty cell is an age not yet reached, and 0 is no losses."""
        assert self.table.across
        across, wide, ages = source.header.across, f"{STAGING}.by_age", source.header.ages
        self.connection.execute(f"create or replace table {wide} as {typed}")
        value = "heading"
        if across == "valuation_date" and any(map(str.isdigit, ages)):
            month = self._month_of(across)
            value = f"if(length(heading) = 4, last_day(make_date(heading::integer, {month}, 1)), heading::date)"
        long = f"""
            select * exclude (heading), {value} as {across} from (
                unpivot (select rowid as position, * from {wide}) on {", ".join(map(identifier, ages))}
                into name heading value {self.table.across[1]}
            )
            order by position, length(heading), heading
        """
        self.connection.execute(f"insert into raw.{self.table.name} by name select * exclude (position) from ({long})")
        return by_way_of(self.review.values(f"select position from ({long})"), source.places)

    def _count_lags_from_0(self, first_row: int, surveyed: Sequence[Surveyed]) -> None:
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

    def _report_broken_rules(self, file: Surveyed, readings: dict[str, Reading]) -> bool:
        """Rows are numbered only here, for a file in which the survey saw something wrong."""
        rules = [(name, rule) for name, reading in readings.items() for rule in reading.rules]
        if not rules:
            return True
        cases = ", ".join(
            f"if({rule.condition}, (position, coalesce({identifier(name)}::varchar, '')), null) as broken_{number}"
            for number, (name, rule) in enumerate(rules)
        )
        firsts = ", ".join(
            f"(count(broken_{number}), min_by(broken_{number}, position, {most_listed(rule.warn)}) "
            f"filter (broken_{number} is not null))"
            for number, (_, rule) in enumerate(rules)
        )
        numbered = f"select row_number() over () - 1 as position, * from ({file.source.sql})"
        [found] = self.connection.execute(
            f"select {firsts} from (select position, {cases} from ({numbered}))"
        ).fetchall()
        is_sound = True
        for (name, rule), (count, cells) in zip(rules, found, strict=True):
            if not count:
                continue
            places = file.source.places([position for position, _ in cells])
            examples = [
                f"{file.name}, {place}, column {self._title(name)}: {rule.say(tidy(cell))}"
                for place, (_, cell) in zip(places, cells, strict=True)
            ]
            if rule.warn:
                level = rule.level or catalogue()[rule.warn].level_at(count / file.source.row_count)
                subject = f"{self.table.title}, {self.table.title_of(name)}"
                self.findings.warn(rule.warn, subject, *examples, level=level, count=count)
                continue
            self.findings.add((self.table.name, name, rule.name), examples, count)
            is_sound = False
            if name in self.table.key or self.table.is_vocabulary:
                self.review.broken.add(self.table.name)
        return is_sound

    def _title(self, name: str) -> str:
        column = self.table.column_named(name)
        if column and self.table.value_of(column) is not None:
            return f"{column.title}, which the setting values gives"
        return self.table.title_of(name)


def _hash(path: Path | TypedRows, table: Table) -> str:
    """What is no file, or too big a file, is refused without waiting for this."""
    is_read = isinstance(path, Path) and path.is_file() and path.stat().st_size <= most_bytes_of(table)
    return sha256(path) if isinstance(path, Path) and is_read else digest(path)


def _version(path: Path | TypedRows) -> tuple[int, int] | None:
    return (path.stat().st_size, path.stat().st_mtime_ns) if isinstance(path, Path) and path.exists() else None
