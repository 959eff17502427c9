"""`losscost sql`: one read-only query, printed for a person, a spreadsheet or a program."""

import errno
import io
import json
import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

import duckdb

from losscost._base.csv_text import write_csv
from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.text_table import text_table
from losscost._base.wording import counted
from losscost._warehouse.read import open_warehouse

Row = tuple[Any, ...]

_LIST_TABLES = """
    select table_name as "table", comment as holds from duckdb_tables()
    where database_name = current_database() and schema_name = 'main'
    order by table_name
"""


def run_sql(home: Home, query: str | None, output_format: str) -> None:
    """Print the rows of `query`, or with none the list of tables, as `table`, `csv` or `json`."""
    if output_format not in _WRITERS:
        raise ReviewError(f"There is no format {output_format!r}. Choose table, csv or json.")
    with open_warehouse(home) as connection:
        try:
            names, rows = _execute(connection, _LIST_TABLES if query is None else query)
        except (duckdb.Error, UnicodeError, OverflowError) as error:
            raise ReviewError(_explain(error)) from error
    if output_format != "table" and isinstance(sys.stdout, io.TextIOWrapper):
        # The same bytes on every system, and a line break within a cell stays as it is.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    try:
        _WRITERS[output_format](names, rows)
        if query is None and output_format == "table":
            print("\nEach review's newest base results are in schema latest, such as latest.runs.")
        sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # The second is Windows' word for the first.
            raise
        # The reader, such as `head`, has all it wants. Python would fail again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _execute(connection: Connection, query: str) -> tuple[list[str], list[Row]]:
    """Every row is fetched before any is printed, so that a query that fails late leaves no partial answer."""
    statements = connection.extract_statements(query)
    if not statements:
        raise ReviewError("The query is empty. Leave it out to list the tables.")
    if sum(statement.type == duckdb.StatementType.SELECT for statement in statements) > 1:
        raise ReviewError("Give one query at a time: only the last one's rows would be shown.")
    result = connection.execute(query)
    return [column[0] for column in result.description], result.fetchall()


def _explain(error: Exception) -> str:
    if isinstance(error, duckdb.PermissionException) or "read-only mode" in str(error):
        return (
            "`losscost sql` only reads the warehouse: it cannot change it, nor read or write other files. "
            f"To save a result, add `--format csv > FILE`.\n{error}"
        )
    return f"The query failed. {error}"


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool | dict | list | tuple):
        return _json(value)
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, bytes):
        return value.hex()
    return str(value)


def _write_table(names: Sequence[str], rows: Sequence[Row]) -> None:
    words = [i for i in range(len(names)) if not any(_is_number(row[i]) for row in rows)]
    print(text_table([names, *([_text(value) for value in row] for row in rows)], words, indent="", ruled=True))
    print(f"({counted(len(rows), 'row')})")


def _write_csv(names: Sequence[str], rows: Sequence[Row]) -> None:
    write_csv(sys.stdout, (map(_text, row) for row in [names, *rows]), "\n")


def _write_json(names: Sequence[str], rows: Sequence[Row]) -> None:
    keys = list(_distinct(names))
    print("[", end="")
    for i, row in enumerate(rows):
        print(",\n " if i else "\n ", _json(dict(zip(keys, row, strict=True))), end="")
    print("\n]" if rows else "]")


def _distinct(names: Sequence[str]) -> Iterator[str]:
    """A join can give two columns one name, and a JSON reader would keep only the last."""
    used: set[str] = set()
    for name in names:
        key, count = name, 0
        while key in used or (count and key in names):
            count += 1
            key = f"{name}_{count}"
        used.add(key)
        yield key


def _json(value: Any) -> str:
    """Written by hand so that a decimal keeps every digit. JSON has no NaN or infinity, so they are null."""
    if isinstance(value, dict):
        return _joined("{}", (f"{_json(_text(key))}: {_json(item)}" for key, item in value.items()))
    if isinstance(value, list | tuple):
        return _joined("[]", map(_json, value))
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    if _is_number(value):
        return _text(value) if math.isfinite(value) else "null"
    return json.dumps(value.isoformat() if hasattr(value, "isoformat") else _text(value), ensure_ascii=False)


def _joined(brackets: str, items: Iterable[str]) -> str:
    return brackets[0] + ", ".join(items) + brackets[1]


_WRITERS: dict[str, Callable[[Sequence[str], Sequence[Row]], None]] = {
    "table": _write_table,
    "csv": _write_csv,
    "json": _write_json,
}
