"""Simulated books of policies and claims, whose trend, development and relativities are known."""

from datetime import date
from pathlib import Path

from .._calendar import quarter_end
from .._intake.calendar import last_whole_quarter
from .._intake.declaration import AUTO
from . import auto, package
from .book import Book


def write_book(folder: Path, kind: str, rows: int, through: date | None = None) -> None:
    """Fill an empty folder with a review of about that many exposure or premium rows.

    The same arguments give the same files. The records reach to `through`, or else to the last whole quarter.
    """
    with Book(folder, rows, through or quarter_end(last_whole_quarter(date.today()))) as book:
        (auto if kind == AUTO else package).write(book)
