"""Reads a review folder's tables into schema `raw`, and checks them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

from losscost._base.database import Connection
from losscost._base.digests import digest, sha256
from losscost._base.errors import ReviewError
from losscost._base.lack_of_memory import naming_a_lack_of_memory
from losscost._engine.ledger import Ledger

from . import levels
from .declarations.records import BENCHMARK, CLAIMS
from .declarations.tables import Table
from .files.folder import find_tables, name_in, review_files
from .findings import Findings, Log
from .intake import Inputs, Intake, WhatIf
from .kind_inputs import KindInputs, raw_columns
from .layouts import layout_mistakes
from .reshape import reshape
from .review import InputFile, Origin, Review
from .rules.cover import check_changes
from .rules.one_book import check_one_book
from .rules.selection_rows import selections_read
from .rules.tables import check_table
from .settings import SETTINGS_FILE
from .settings_file import gather_settings
from .table_reader import TableReader
from .workspace import Scratch, Shapes, naming_unreadable, raw_workspace


class ReadTable(NamedTuple):
    stamp: str
    files: list[InputFile]
    origins: list[Origin]
    warnings: Log


@dataclass
class Memory:
    """What one reading leaves for the next into the same database. Each stamp is a digest of all that it depends on.

    `tables` has those that were read without a mistake. `rules` has what the rules said of them, the settings that
    they imply, and what else has become known of them.
    """

    tables: dict[str, ReadTable] = field(default_factory=dict)
    rules: dict[str, tuple[Log, dict[str, object], Ledger]] = field(default_factory=dict)


def input_files(folder: Path, kinds: Sequence[KindInputs]) -> list[Path]:
    """Every file that a run would read. It opens only `review.toml`, and refuses nothing."""
    with suppress(ReviewError, OSError):
        kind, settings = gather_settings(folder, kinds, Findings())
        return [folder / SETTINGS_FILE, *review_files(folder, kind, settings.layouts)]
    return [folder / SETTINGS_FILE] if (folder / SETTINGS_FILE).is_file() else []


def load_review(
    folder: Path,
    kinds: Sequence[KindInputs],
    connection: Connection,
    what_if: WhatIf | None = None,
    memory: Memory | None = None,
) -> Inputs:
    """Read a review and settle its selections. One error reports every mistake."""
    return read_review_files(folder, kinds, connection, memory).with_what_if(what_if).settle()


@naming_a_lack_of_memory()
def read_review_files(
    folder: Path, kinds: Sequence[KindInputs], connection: Connection, memory: Memory | None = None
) -> Intake:
    """Create every table of schema `raw`, of every kind, and fill those that the review gives.

    With the `memory` of an earlier reading into this database, a table whose files have the same bytes is kept.
    """
    findings = Findings()
    with naming_unreadable(folder):
        kind, settings = gather_settings(folder, kinds, findings)
        loader = _Loader(folder, kind, Review(connection, settings, findings), memory)
        return loader.load(raw_columns(kinds), [table for each in kinds for table in each.tables])


class _Loader:
    def __init__(self, folder: Path, kind: KindInputs, review: Review, memory: Memory | None) -> None:
        self.folder, self.kind, self.review = folder, kind, review
        self.memory, self.is_remembered = memory or Memory(), memory is not None
        found, self.strays = find_tables(folder, kind, review.settings.form, review.settings.layouts, review.findings)
        self.paths = {table: {name_in(folder, path): path for path in paths} for table, paths in found.items()}
        self.data = [table for table in found if table.name != "selections"]
        # Without a memory to fill, nothing is gained by hashing the files before they are read.
        self.hashes = {table.name: _hashes(self.paths[table]) for table in self.data} if memory else {}
        self.stamps = {table.name: self._stamp(table) for table in self.data if self.hashes.get(table.name)}

    def load(self, shapes: Shapes, of_every_kind: Sequence[Table]) -> Intake:
        memory, review = self.memory, self.review
        memory.tables = {name: read for name, read in memory.tables.items() if read.stamp == self.stamps.get(name)}
        if any(table.name not in memory.tables for table in self.data):
            memory.rules.clear()
        files = [InputFile(SETTINGS_FILE, "", sha256(self.folder / SETTINGS_FILE), 0)]
        kept = [*memory.tables, *([BENCHMARK] if CLAIMS in memory.tables else [])]
        with raw_workspace(review.connection, shapes, kept) as scratch:
            for table, paths in self.paths.items():
                whole = review.tables[table.name] = self.kind.extend_table(review, levels.with_levels(review, table))
                is_known = table.name in memory.tables
                files += self._recall(table) if is_known else self._read(whole, paths, shapes, scratch)
                if table.name == levels.PLAN:
                    levels.name_variables(review, self.data)
                    levels.add_columns(review, of_every_kind)
            self._check_tables(shapes)
        memory.tables = {name: read for name, read in memory.tables.items() if name not in review.changed}
        return Intake(
            self.folder,
            self.kind,
            review,
            files,
            shapes["selections"],
            (selections_read(review),),
            self.strays,
            review.settings.accepted,
            self.kind.find_leftovers(review, self.kind, self.folder, files),
        )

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
        files, origins = [review.as_kept(table, file) for file in files], review.origins.get(name, [])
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

    def _usual_month(self, shapes: Shapes, scratch: Scratch) -> int:
        """The month in which most of the years end that the tables give as dates."""
        quiet, months = Review(self.review.connection, self.review.settings, Findings()), Counter[int]()
        for table in (each for each in self.data if each.has("year_ending") and each.layout.period_months == 12):
            # A benchmark's years may end in any month, so a triangle has a say only if no other table has.
            if not (table.across and months) and not layout_mistakes(table):
                months += TableReader(quiet, table, shapes[table.name], scratch).year_end_months(self.paths[table])
        return months.most_common(1)[0][0] if months else 12

    def _check_tables(self, shapes: Shapes) -> None:
        review, findings = self.review, self.review.findings
        stamp = digest(self.stamps, review.settings)
        if stamp in self.memory.rules:
            log, review.implied, review.known = self.memory.rules[stamp]
            findings.log += log
        else:
            before = len(findings.log)
            for table in self.data:
                check_table(review, table)
            check_one_book(review)
            check_changes(review)
            self.kind.check_tables(review)
            review.known = Ledger(is_kept=self.is_remembered)
            for name in shapes:
                review.known.stamp(f"raw.{name}", stamp)
            said = findings.log[before:], review.implied, review.known
            self.memory.rules = {} if findings.has_mistakes else {stamp: said}
        review.settings = replace(review.settings, given={**review.implied, **review.settings.given})


def _hashes(paths: Mapping[str, Path]) -> dict[str, str]:
    """Nothing, if a file cannot be read. Reading it will say why."""
    try:
        return {name: sha256(path) for name, path in paths.items()} if all(map(Path.is_file, paths.values())) else {}
    except OSError:
        return {}
