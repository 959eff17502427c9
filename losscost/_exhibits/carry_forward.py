"""The revised figures, in the form of the input files that hold the present ones."""

import csv
import io
from collections.abc import Sequence

from .document import Row


def columns(row: Row, *names: str) -> Row:
    return {name: row[name] for name in names}


def times(row: Row, factor: float, *names: str) -> Row:
    """An empty cell stays empty, and a product sheds its float noise."""
    return {name: row[name] and float(f"{row[name] * factor:.15g}") for name in names}


def as_input_file(rows: Sequence[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(repr(cell).removesuffix(".0") if isinstance(cell, float) else cell for cell in row.values())
    return text.getvalue().encode()
