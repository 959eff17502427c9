"""The revised figures, in the form of the input files that hold the present ones."""

import io
from collections.abc import Sequence

from losscost._base.csv_text import write_csv

from .document import Row


def columns(row: Row, *names: str) -> Row:
    return {name: row[name] for name in names}


def times(row: Row, factor: float, *names: str) -> Row:
    """An empty cell stays empty, and a product sheds its float noise."""
    return {name: row[name] and float(f"{row[name] * factor:.15g}") for name in names}


def as_input_file(rows: Sequence[Row]) -> bytes:
    text = io.StringIO()
    write_csv(text, [rows[0], *(map(_cell, row.values()) for row in rows)], "\r\n")
    return text.getvalue().encode()


def _cell(value: object) -> str:
    if value is None:
        return ""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
