"""Loads a review folder into schema `raw`, and checks it."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

from losscost._base.database import Connection
from losscost._base.digests import digest, sha256
from losscost._base.errors import ReviewError
from losscost._base.finding import Finding, what_if_mark
from losscost._base.lack_of_memory import naming_a_lack_of_memory
from losscost._base.paths import WHAT_IF_PREFIX

from . import levels
from .declarations.layout import AS_DECLARED
from .declarations.records import BENCHMARK, CLAIMS, LOSS_RUNS
from .declarations.tables import SQL_TYPES, Column, Table
from .files.folder import find_tables, name_in, review_files
from .files.opening import TypedRows
from .files.source import STAGING
from .findings import Findings, Log
from .kind_inputs import KindInputs, raw_columns
from .layouts import layout_mistakes
from .reshape import reshape
from .review import InputFile, Origin, Review
from .rules.claims import DATE_CORRECTED
from .rules.cover import check_changes
from .rules.one_book import check_one_book
from .rules.selection_rows import settle_selections
from .rules.selection_use import check_use
from .rules.tables import check_table
from .settings import SETTINGS_FILE, Settings
from .settings_file import gather_settings
from .table_reader import TableReader

WhatIf = Path | TypedRows
Shapes = Mapping[str, Mapping[str, Column]]
Scratch = Path | None


@dataclass(frozen=True)
class Inputs:
    """What was read, beside the tables themselves."""

    kind: KindInputs
    settings: Settings
    files: list[InputFile]
    warnings: list[Finding]
    unused: list[str]
    rating_variables: int
    has_loss_runs: bool

    @property
    def has_corrected_dates(self) -> bool:
        return any(each.name == DATE_CORRECTED for each in self.warnings)


class ReadTable(NamedTuple):
    stamp: str
    files: list[InputFile]
    origins: list[Origin]
    warnings: Log


@dataclass
class Memory:
    """What one reading leaves for the next into the same database. Each stamp is a digest of all that it depends on.

    `tables` has those that were read without a mistake, and `rules` what the rules said of them and implied.
    """

    tables: dict[str, ReadTable] = field(default_factory=dict)
    rules: dict[str, tuple[Log, dict[str, object]]] = field(default_factory=dict)


def input_files(folder: Path, kinds: Sequence[KindInputs]) -> list[Path]:
    """Every file that a run would read. It opens only `review.toml`, and refuses nothing."""
    with suppress(ReviewError, OSError):
        kind, settings = gather_settings(folder, kinds, Findings())
        return [folder / SETTINGS_FILE, *review_files(folder, kind, settings.layouts)]
    return [folder / SETTINGS_FILE] if (folder / SETTINGS_FILE).is_file() else []


@naming_a_lack_of_memory()
def load_review(
    folder: Path,
    kinds: Sequence[KindInputs],
    connection: Connection,
    what_if: WhatIf | None = None,
    memory: Memory | None = None,
) -> Inputs:
    """Create every table of schema `raw`, of every kind, and fill those that the review gives.

    One error reports every mistake. Copies of the files go beside the connection's database, and are removed. With the
    `memory` of an earlier reading into this database, a table whose files have the same bytes is left as it is.
    """
    findings = Findings()
    try:
        kind, settings = gather_settings(folder, kinds, findings)
        if what_if:
            mark, lines = what_if_mark(what_if.stem if isinstance(what_if, Path) else what_if.name), settings.accepted
            own = {key.removesuffix(mark): line for key, line in lines.items() if key.endswith(mark)}
            findings.accepted = {**lines, **own}
            settings = replace(settings, accepted=findings.accepted)
        loader = _Loader(folder, kind, Review(connection, settings, findings), what_if, memory)
        files = loader.load(raw_columns(kinds), [table for each in kinds for table in each.tables])
    except OSError as error:
        raise ReviewError(f"{error.filename or folder} cannot be read: {error.strerror or error}.") from None
    findings.raise_mistakes(str(folder))
    has_loss_runs = any(table.called == LOSS_RUNS for table in loader.data)
    settings, variables = loader.review.settings, len(loader.review.variables)
    return Inputs(kind, settings, files, findings.warnings, findings.unused, variables, has_loss_runs)


class _Loader:
    def __init__(
        self, folder: Path, kind: KindInputs, review: Review, what_if: WhatIf | None, memory: Memory | None
    ) -> None:
        self.folder, self.kind, self.review, self.what_if = folder, kind, review, what_if
        self.memory = memory or Memory()
        beside = what_if if isinstance(what_if, Path) else None
        found = find_tables(folder, kind, review.settings.form, review.settings.layouts, review.findings, beside)
        self.paths = {table: {self._shown(path): path for path in paths} for table, paths in found.items()}
        self.data = [table for table in found if table.name != "selections"]
        # Without a memory to fill, nothing is gained by hashing the files before they are read.
        self.hashes = {table.name: _hashes(self.paths[table]) for table in self.data} if memory else {}
        self.stamps = {table.name: self._stamp(table) for table in self.data if self.hashes.get(table.name)}

    def load(self, shapes: Shapes, of_every_kind: Sequence[Table]) -> list[InputFile]:
        memory, review = self.memory, self.review
        memory.tables = {name: read for name, read in memory.tables.items() if read.stamp == self.stamps.get(name)}
        if any(table.name not in memory.tables for table in self.data):
            memory.rules.clear()
        files = [InputFile(SETTINGS_FILE, "", sha256(self.folder / SETTINGS_FILE), 0)]
        what_if_from = None
        kept = [*memory.tables, *[BENCHMARK] * (CLAIMS in memory.tables)]
        with raw_workspace(review.connection, shapes, kept) as scratch:
            for table, paths in self.paths.items():
                whole = review.tables[table.name] = self.kind.extend_table(review, levels.with_levels(review, table))
                is_known = table.name in memory.tables
                files += self._recall(table) if is_known else self._read(whole, paths, shapes, scratch)
                if table.name == levels.PLAN:
                    levels.name_variables(review, self.data)
                    levels.add_columns(review, of_every_kind)
                if table.name == "selections" and self.what_if:
                    [what_if_from] = review.values("select count(*) from raw.selections")
                    as_declared = replace(table, may_be_empty=False, layout=AS_DECLARED)
                    reader = TableReader(review, as_declared, shapes[table.name], scratch)
                    read = reader.read({self._shown(self.what_if): self.what_if})
                    name = WHAT_IF_PREFIX + self.what_if.name
                    files += [replace(self._as_kept(as_declared, file), name=name) for file in read]
            self._check_tables()
            memory.tables = {name: read for name, read in memory.tables.items() if name not in review.changed}
            check_use(review, self.kind, settle_selections(review, self.kind, what_if_from))
            self.kind.check_leftovers(review, self.kind, self.folder, files)
        return files

    def _shown(self, path: WhatIf) -> str:
        return path.name if isinstance(path, TypedRows) else name_in(self.folder, path)

    def _stamp(self, table: Table) -> str:
        """A code takes its spelling from the table that it refers to, and a short year its century from today."""
        settings, layouts = self.review.settings, self.review.settings.layouts
        others = [column.refers_to.table for column in table.columns if column.refers_to]
        referred = [(self.hashes.get(name), layouts.get(name)) for name in others + [levels.PLAN] * table.takes_levels]
        first_age = (settings.evaluation_date, settings.reporting_lag_months) if table.across else None
        pooled = {key: value for key, value in settings.given.items() if key.endswith(self.kind.read_with)}
        own = self.hashes[table.name], table.title, table.layout, pooled and (settings.state, pooled)
        return digest(self.kind.name, own, referred, settings.notation, first_age, date.today())

    def _recall(self, table: Table) -> list[InputFile]:
        _, files, self.review.origins[table.name], log = self.memory.tables[table.name]
        self.review.findings.log += log
        return files

    def _read(self, table: Table, paths: Mapping[str, Path], shapes: Shapes, scratch: Scratch) -> list[InputFile]:
        review, name, log = self.review, table.name, self.review.findings.log
        if mistakes := layout_mistakes(table):
            review.findings.add(table.name, mistakes)
            review.broken.add(name)
            return []

        usual_month = cache(lambda: self._usual_month(shapes, scratch))

        def month() -> int:
            return review.settings.notation.year_end_month or usual_month()

        before = len(log)
        files = TableReader(review, table, shapes[name], scratch, month).read(paths)
        is_sound = review.findings.is_sound_since(before)
        levels.settle_levels(review, table)
        self.kind.settle_table(review, table, lambda: reshape(review, table, is_sound, month))
        files, origins = [self._as_kept(table, file) for file in files], review.origins.get(name, [])
        if not paths and not table.may_be_empty:
            review.broken.add(name)
        # The stamp does not cover a month that was taken from other tables.
        is_own = not usual_month.cache_info().currsize
        if name in self.stamps and is_own and review.findings.is_sound_since(before):
            if {file.name: file.sha256 for file in files} == self.hashes[name]:
                self.memory.tables[name] = ReadTable(self.stamps[name], files, origins, log[before:])
            else:
                self.review.findings.refuse(f"{name} changed while it was being read. Try again once it is saved.")
        return files

    def _as_kept(self, table: Table, file: InputFile) -> InputFile:
        """Its rows once they are reshaped, and the totals of a countrywide extract for the review's own state."""
        origins = [each for each in self.review.origins.get(table.name, []) if each.file == file.name]
        if table.has("state") and file.totals:
            sums = (f'coalesce(fsum({c.name}), 0) as "{c.title}"' for c in table.columns if c.title in file.totals)
            rows = " or ".join(["false", *(each.holds_row for each in origins)])
            [totals] = self.review.rows(f"select {', '.join(sums)} from raw.{table.name} where {rows}")
            file = replace(file, totals=totals)
        return replace(file, rows=sum(each.count for each in origins))

    def _usual_month(self, shapes: Shapes, scratch: Scratch) -> int:
        """The month in which most of the years end that the tables give as dates."""
        quiet, months = Review(self.review.connection, self.review.settings, Findings()), Counter[int]()
        for table in (each for each in self.data if each.has("year_ending") and each.layout.period_months == 12):
            # A benchmark's years may end in any month, so a triangle has a say only if no other table has.
            if not (table.across and months) and not layout_mistakes(table):
                months += TableReader(quiet, table, shapes[table.name], scratch).year_end_months(self.paths[table])
        return months.most_common(1)[0][0] if months else 12

    def _check_tables(self) -> None:
        review, findings = self.review, self.review.findings
        stamp = digest(self.stamps, review.settings)
        if stamp in self.memory.rules:
            log, review.implied = self.memory.rules[stamp]
            findings.log += log
        else:
            before = len(findings.log)
            for table in self.data:
                check_table(review, table)
            check_one_book(review)
            check_changes(review)
            self.kind.check_tables(review)
            self.memory.rules = {} if findings.has_mistakes else {stamp: (findings.log[before:], review.implied)}
        review.settings = replace(review.settings, given={**review.implied, **review.settings.given})


def _hashes(paths: Mapping[str, Path]) -> dict[str, str]:
    """Nothing, if a file cannot be read. Reading it will say why."""
    try:
        return {name: sha256(path) for name, path in paths.items()} if all(map(Path.is_file, paths.values())) else {}
    except OSError:
        return {}


@contextmanager
def raw_workspace(connection: Connection, shapes: Shapes, kept: Collection[str] = ()) -> Iterator[Scratch]:
    """Empty raw tables, and a schema for rows that are being reshaped. Give the folder of the database's file."""
    statements = [f"create schema if not exists raw; create schema if not exists {STAGING}"]
    for name in shapes.keys() - set(kept):
        shape = ", ".join(f'"{column.name}" {SQL_TYPES[column.type]}' for column in shapes[name].values())
        statements.append(f"create or replace table raw.{name} ({shape})")
    connection.execute(f"begin; {'; '.join(statements)}; commit")
    [(database,)] = connection.sql(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()
    try:
        yield Path(database).parent if database else None
    finally:
        connection.execute(f"drop schema {STAGING} cascade")
