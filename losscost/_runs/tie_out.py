"""Compares a stored run with the figures that its review's filing prints."""

import csv
import io
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Context, Decimal
from pathlib import Path
from typing import Any

import duckdb

from losscost._base.database import Connection, identifier
from losscost._base.digests import differing, sha256
from losscost._base.errors import ReviewError
from losscost._base.paths import WHAT_IF_PREFIX, RunKey
from losscost._intake.files.folder import name_in
from losscost._intake.load import input_files
from losscost._kinds import INPUTS, kind_of
from losscost._warehouse.read import belongs_to, run_rows, stored_runs
from losscost._warehouse.schema import stored_tables

# The same allowance for float noise as the rounding that the models do.
_NOISE = Decimal(2) ** -48
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)
_NUMBER = re.compile(r"[+-]?([0-9]{1,30}(\.[0-9]{0,30})?|\.[0-9]{1,30})")


@dataclass(frozen=True)
class OffFigure:
    """`computed` is the warehouse's value at the printed decimals, or says why there is none."""

    keys: dict[str, str]
    column: str
    published: Decimal
    computed: Decimal | str


@dataclass
class TableTieOut:
    name: str
    exact: int = 0
    within_tolerance: int = 0
    off: list[OffFigure] = field(default_factory=list)


@dataclass(frozen=True)
class TieOut:
    key: RunKey
    tables: list[TableTieOut]
    what_ifs_not_run: list[str]
    # By scenario, the files that have come, gone or changed since it ran.
    changed_files: dict[str, list[str]]


@dataclass(frozen=True)
class _Sheet:
    """A CSV file, with its rows under the numbers that a spreadsheet gives them."""

    path: Path
    columns: list[str]
    rows: dict[int, dict[str, str]]

    def error(self, row: int, problem: str) -> ReviewError:
        return ReviewError(f"{self.path}, row {row}: {problem}")

    def number(self, row: int, column: str) -> Decimal:
        text = self.rows[row][column]
        if not _NUMBER.fullmatch(text):
            raise self.error(row, f"{column} is {text!r}, which is not a plain number such as 1234 or -0.050.")
        return Decimal(text)


def tie_out(connection: Connection, folder: Path, key: RunKey) -> TieOut:
    """Compare the stored base run `key`, and the what-ifs stored beside it, with the folder's published figures."""
    published = _read_published(folder / "published")
    what_if_table, what_if_keys = kind_of(connection, key).what_if_table
    what_ifs = {
        path.name.removesuffix("_published.csv"): _read_sheet(path, what_if_keys)
        for path in sorted((folder / "what_ifs").glob("*_published.csv"))
    }
    tolerances = _read_tolerances(folder / "published" / "_tolerances.csv", published)
    stored = {name: list(table.columns) for name, table in stored_tables(connection, "warehouse", "main").items()}

    def compare(label: str, table: str, run: RunKey, sheet: _Sheet, keys: Sequence[str]) -> TableTieOut:
        present = table in stored and {"review", "quarter", "scenario", *keys} <= set(stored[table])
        rows = _computed_rows(connection, table, run, keys, tolerances) if present else None
        return _compare(label, sheet, keys, rows)

    tables = [compare(table, table, key, sheet, keys) for table, (sheet, keys) in published.items()]
    changed = {key.scenario: _changed_files(connection, folder, key)}
    runs = stored_runs(connection, key.review)
    not_run = []
    for scenario, sheet in what_ifs.items():
        run = RunKey(key.review, key.quarter, scenario)
        if run in runs:
            tables.append(compare(f"{what_if_table} (what-if {scenario})", what_if_table, run, sheet, what_if_keys))
            changed[scenario] = _changed_files(connection, folder, run)
        else:
            not_run.append(scenario)
    return TieOut(key, tables, not_run, {scenario: files for scenario, files in changed.items() if files})


def at_printed_decimals(value: float | Decimal, printed: Decimal) -> Decimal:
    """Round half away from zero to the decimals of `printed`. A float a hair under a tie counts as the tie."""
    exact = Decimal(value)
    if isinstance(value, float):
        exact = _WIDE.add(exact, ((abs(exact) + 1) * _NOISE).copy_sign(exact))
    return _WIDE.plus(exact.quantize(printed, context=_WIDE))


@dataclass(frozen=True)
class _Computed:
    values: dict[str, Any]
    tolerances: dict[str, Decimal]


def _compare(
    label: str, sheet: _Sheet, keys: Sequence[str], computed: dict[tuple[str, ...], list[_Computed]] | None
) -> TableTieOut:
    result = TableTieOut(label)
    seen: dict[tuple[str, ...], int] = {}
    for number, row in sheet.rows.items():
        key = tuple(row[column] for column in keys)
        if seen.setdefault(key, number) != number:
            raise sheet.error(number, f"it has the same {', '.join(keys)} as row {seen[key]}.")
        matches = None if computed is None else computed.get(key, [])
        for column in sheet.columns:
            if column in keys or not row[column]:
                continue
            printed = sheet.number(number, column)
            value = _figure(matches, column, printed)
            if value == printed:
                result.exact += 1
            elif (
                matches and isinstance(value, Decimal) and abs(value - printed) <= matches[0].tolerances.get(column, 0)
            ):
                result.within_tolerance += 1
            else:
                result.off.append(OffFigure(dict(zip(keys, key, strict=True)), column, printed, value))
    return result


def _figure(matches: list[_Computed] | None, column: str, printed: Decimal) -> Decimal | str:
    if matches is None:
        return "no table with these key columns"
    if len(matches) != 1:
        return f"{len(matches)} rows with this key" if matches else "no such row"
    if column not in matches[0].values:
        return "no such column"
    value = matches[0].values[column]
    if value is None:
        return "null"
    if not isinstance(value, int | float | Decimal) or not math.isfinite(value):
        return f"{value!r}, which is not a number"
    return at_printed_decimals(value, printed)


def _computed_rows(
    connection: Connection, table: str, run: RunKey, keys: Sequence[str], tolerances: _Sheet
) -> dict[tuple[str, ...], list[_Computed]]:
    """The run's rows by key, each with the widest tolerance that applies to each of its columns."""
    source = f"main.{identifier(table)} where {belongs_to(run)}"
    result = connection.execute(f"select rowid, * from {source}")
    names = [column[0] for column in result.description[1:]]
    rows = {rowid: _Computed(dict(zip(names, values, strict=True)), {}) for rowid, *values in result.fetchall()}
    for number, rule in tolerances.rows.items():
        if rule["table"] != table:
            continue
        try:
            # As an expression, the text can be a condition and nothing more.
            condition = duckdb.SQLExpression(rule["where"] or "true")
            covered = connection.execute(f"select rowid from {source} and ({condition})").fetchall()
        except duckdb.Error as error:
            problem = str(error).splitlines()[0]
            raise tolerances.error(number, f"`where` is not a SQL condition on {table}. {problem}") from error
        tolerance = tolerances.number(number, "tolerance")
        for (rowid,) in covered:
            allowed = rows[rowid].tolerances
            allowed[rule["column"]] = max(tolerance, allowed.get(rule["column"], tolerance))
    by_key = defaultdict(list)
    for row in rows.values():
        by_key[tuple(_key_text(row.values[column]) for column in keys)].append(row)
    return by_key


def _key_text(value: Any) -> str:
    """A key as a file would print it. Text stays as it is, so territory 007 is not territory 7."""
    if isinstance(value, float | Decimal):
        return f"{Decimal(str(value)).normalize():f}"
    return "" if value is None else str(value)


def _changed_files(connection: Connection, folder: Path, key: RunKey) -> list[str]:
    hashes: dict[str, str] = run_rows(connection, "runs", key)[0].get("input_hashes") or {}
    stored = {name: digest for name, digest in hashes.items() if not name.startswith(WHAT_IF_PREFIX)}
    present = {name_in(folder, path): _sha256(path) for path in input_files(folder, INPUTS)}
    return differing(stored, present)


def _sha256(path: Path) -> str | None:
    try:
        return sha256(path)
    except OSError:
        return None


def _read_published(folder: Path) -> dict[str, tuple[_Sheet, list[str]]]:
    """Each published table's file and key columns."""
    index = _read_sheet(folder / "_tables.csv", ("table", "keys"))
    published: dict[str, tuple[_Sheet, list[str]]] = {}
    for number, row in index.rows.items():
        table, keys = row["table"], row["keys"].split()
        if table in published:
            raise index.error(number, f"{table} is listed twice.")
        if not re.fullmatch(r"\w+", table) or not (folder / f"{table}.csv").is_file():
            raise index.error(number, f"there is no file {table}.csv beside it.")
        published[table] = _read_sheet(folder / f"{table}.csv", keys), keys
    for path in sorted(folder.glob("[!_.~]*.csv")):
        if path.stem not in published:
            raise ReviewError(f"{path} is not listed in _tables.csv, so its figures would not be compared. Add it.")
    return published


def _read_tolerances(path: Path, published: dict[str, tuple[_Sheet, list[str]]]) -> _Sheet:
    if not path.exists():
        return _Sheet(path, [], {})
    sheet = _read_sheet(path, ("table", "column", "where", "tolerance"))
    for number, row in sheet.rows.items():
        if row["table"] not in published:
            raise sheet.error(number, f"table {row['table']!r} is not in _tables.csv.")
        if row["column"] not in published[row["table"]][0].columns:
            raise sheet.error(number, f"{row['table']}.csv has no column {row['column']!r}.")
        if sheet.number(number, "tolerance") < 0:
            raise sheet.error(number, "a tolerance cannot be negative.")
    return sheet


def _read_sheet(path: Path, required: Sequence[str]) -> _Sheet:
    """Cells stay text, because a figure's printed decimals say how closely it must match."""
    try:
        # Only codes and numbers are compared, so a reason saved in another encoding does no harm.
        text = path.read_bytes().decode("utf-8-sig", errors="replace")
    except OSError as error:
        raise ReviewError(f"{path} cannot be read: {error.strerror}.") from error
    records: list[list[str]] = []
    try:
        for record in csv.reader(io.StringIO(text, newline=""), strict=True):
            records.append([cell.strip() for cell in record])
    except csv.Error as error:
        raise ReviewError(f"{path}, row {len(records) + 1}: this is not valid CSV ({error}).") from error
    sheet = _Sheet(path, records[0] if records else [], {})
    if missing := [column for column in required if column not in sheet.columns]:
        raise sheet.error(1, f"the header lacks {', '.join(missing)}.")
    if len(set(sheet.columns)) < len(sheet.columns) or not all(sheet.columns):
        raise sheet.error(1, "every column needs a name of its own.")
    for number, cells in enumerate(records[1:], start=2):
        if not any(cells):
            continue
        if len(cells) != len(sheet.columns):
            raise sheet.error(number, f"it has {len(cells)} cells, and the header has {len(sheet.columns)}.")
        sheet.rows[number] = dict(zip(sheet.columns, cells, strict=True))
    return sheet
