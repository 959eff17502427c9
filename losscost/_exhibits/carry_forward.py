"""The revised figures, in the form of the input files that hold the present ones."""

import csv
import io
from collections.abc import Sequence

from .document import Row


def as_input_file(rows: Sequence[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(repr(cell).removesuffix(".0") if isinstance(cell, float) else cell for cell in row.values())
    return text.getvalue().encode()
