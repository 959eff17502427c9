"""Loads a review folder into schema `raw`, and checks it."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

import duckdb

from .._database import Connection
from .._errors import ReviewError
from .auto_rules import check_auto
from .declaration import AUTO, SQL_TYPES
from .findings import Findings
from .folder import SETTINGS_FILE, find_tables, review_files
from .package_rules import check_package
from .record_rules import check_records
from .review import Review
from .selection_rules import settle_selections
from .selection_use import check_use
from .settings import Settings, gather_settings
from .source import STAGING
from .table_reader import InputFile, TableReader, sha256
from .table_rules import check_table
from .tables import raw_columns

__all__ = ["InputFile", "Inputs", "input_files", "load_review", "sha256"]


@dataclass(frozen=True)
class Inputs:
    """What was read, beside the tables themselves."""

    settings: Settings
    files: list[InputFile]
    warnings: list[str] = field(default_factory=list)


def input_files(folder: Path) -> list[Path]:
    """Every file that a run would read. It opens only `review.toml`, and refuses nothing."""
    with suppress(ReviewError, OSError):
        return [folder / SETTINGS_FILE, *review_files(folder, gather_settings(folder, Findings()).kind)]
    return [folder / SETTINGS_FILE] if (folder / SETTINGS_FILE).is_file() else []


def load_review(folder: Path, connection: Connection, what_if: Path | None = None) -> Inputs:
    """Create every table of schema `raw`, of both kinds, and fill those that the review gives.

    One error reports every mistake. Copies of big files go beside the connection's database, and are removed.
    """
    findings = Findings()
    try:
        review = Review(connection, gather_settings(folder, findings), findings)
        with _workspace(connection) as scratch:
            files = _read_and_check(review, folder, what_if, scratch)
    except OSError as error:
        raise ReviewError(f"{error.filename or folder} cannot be read: {error.strerror or error}.") from None
    except (MemoryError, duckdb.OutOfMemoryException):
        raise ReviewError(f"There is not enough memory to read {folder}.") from None
    findings.raise_mistakes(str(folder))
    return Inputs(review.settings, files, findings.warnings)


def _read_and_check(review: Review, folder: Path, what_if: Path | None, scratch: Callable[[], Path]) -> list[InputFile]:
    found = find_tables(folder, review.settings.kind, review.settings.form, review.findings, what_if)
    files = [InputFile(SETTINGS_FILE, "", sha256(folder / SETTINGS_FILE), 0)]
    what_if_from = None
    for table, paths in found.items():
        reader = TableReader(review, table, scratch)
        files += reader.read({path.relative_to(folder).as_posix(): path for path in paths})
        if not paths:
            review.broken.add(table.name)
        if table.name == "selections" and what_if:
            [what_if_from] = review.values("select count(*) from raw.selections")
            shown = what_if.relative_to(folder).as_posix() if what_if.is_relative_to(folder) else str(what_if)
            files += [replace(file, name=f"what-if:{what_if.name}") for file in reader.read({shown: what_if})]
    for table in found:
        if table.name != "selections":
            check_table(review, table)
    (check_auto if review.settings.kind == AUTO else check_package)(review)
    if review.settings.form == "records":
        check_records(review)
    check_use(review, settle_selections(review, what_if_from))
    return files


@contextmanager
def _workspace(connection: Connection) -> Iterator[Callable[[], Path]]:
    """Empty raw tables, a schema for text that is not yet typed, and a scratch folder that is made on first use."""
    statements = [f"create schema if not exists raw; create schema if not exists {STAGING}"]
    for name, columns in raw_columns().items():
        shape = ", ".join(f'"{column.name}" {SQL_TYPES[column.type]}' for column in columns.values())
        statements.append(f"create or replace table raw.{name} ({shape})")
    connection.execute(f"begin; {'; '.join(statements)}; commit")
    [(database,)] = connection.sql(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()
    with ExitStack() as stack:
        stack.callback(connection.execute, f"drop schema {STAGING} cascade")

        @cache
        def scratch() -> Path:
            return Path(stack.enter_context(tempfile.TemporaryDirectory(dir=database and Path(database).parent)))

        yield scratch
