"""The words in which an input table is declared."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

# A form is what a review starts from. Every kind has these two, and may declare others.
SUMS, RECORDS = "sums", "records"

ColumnType = Literal["text", "number", "integer", "date", "flag"]
SQL_TYPES: dict[ColumnType, str] = {
    "text": "varchar",
    "number": "double",
    "integer": "integer",
    "date": "date",
    "flag": "boolean",
}


@dataclass(frozen=True)
class Range:
    """The numbers from `least` to `most`. With `above`, `least` itself is out."""

    least: float = -math.inf
    most: float = math.inf
    above: bool = False

    def holds(self, value: float) -> bool:
        return (value > self.least if self.above else value >= self.least) and value <= self.most

    def __str__(self) -> str:
        if math.isinf(self.most):
            return f"above {self.least:,g}" if self.above else f"{self.least:,g} or more"
        return f"above {self.least:,g}, up to {self.most:,g}" if self.above else f"{self.least:,g} to {self.most:,g}"


NOT_NEGATIVE = Range(0)
POSITIVE = Range(0, above=True)
FACTOR = Range(0, 999, above=True)
MODIFICATION_FACTOR = Range(0, 10, above=True)
CHANGE = Range(-1, 1, above=True)


@dataclass(frozen=True)
class Reference:
    """A column's codes are those of the same column in `table`, and those in `also`.

    With `any_spelling`, letter case and spaces do not matter, and a code takes the spelling that it has there.
    """

    table: str
    also: tuple[str, ...] = ()
    any_spelling: bool = False


@dataclass(frozen=True)
class Column:
    """An optional column may be left out or left empty. It then takes its default; empty text is ''.

    With `needs_header`, it may only be left empty; with `same_as`, that column is its default. `allowed` lists the
    codes of a column that holds the product's own, and `reserved` those that may stand among the user's. An `amount`
    adds up over the rows. A date with `takes_years` may be a bare year, which ends in the review's `year_end_month`.
    A file calls it by its `heading`, if it has one. A text with `never_total` marks a Total row, as a key does.
    One with `few_values` is stored as an enum.
    """

    name: str
    type: ColumnType
    help: str
    optional: bool = False
    default: float | bool | str | None = None
    allowed: tuple[str, ...] = ()
    reserved: tuple[str, ...] = ()
    range: Range | None = None
    refers_to: Reference | None = None
    amount: bool = False
    needs_header: bool = False
    same_as: str = ""
    takes_years: bool = False
    heading: str = ""
    never_total: bool = False
    few_values: bool = False

    @property
    def title(self) -> str:
        return self.heading or self.name

    @property
    def is_numeric(self) -> bool:
        return self.type in ("number", "integer")

    @property
    def must_be_present(self) -> bool:
        return self.needs_header or not self.optional


@dataclass(frozen=True)
class Table:
    """`forms` are the forms of review that read it, if not all do. `folder` is where it sits within the review.

    `across` names a key and a value column. A file may spread that key over its columns, as a triangle does its ages.
    With `is_vocabulary`, other tables are judged by any of its columns, and not only by its key. With
    `takes_levels`, it also has a column for each variable of the rating plan, which must be declared before it. With
    `may_be_empty`, no file and a file with no rows are alike.
    """

    name: str
    help: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    optional: bool = False
    forms: tuple[str, ...] = ()
    optional_with_records: bool = False
    folder: str = ""
    across: tuple[str, str] | None = None
    is_vocabulary: bool = False
    takes_levels: bool = False
    may_be_empty: bool = False

    def is_read_by(self, form: str) -> bool:
        return not self.forms or form in self.forms

    def is_required(self, form: str) -> bool:
        return self.is_read_by(form) and not self.optional and not (form == RECORDS and self.optional_with_records)

    @property
    def path(self) -> str:
        """Where it sits within the review, without a suffix."""
        return f"{self.folder}/{self.name}" if self.folder else self.name


def spelling(text: str) -> str:
    """What is left of one of the product's names without letter case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", text.casefold())


def respelled(code: str, known: Collection[str]) -> str:
    """The one known code that is spelled nearly so, or else the code as it is."""
    alike = [each for each in known if spelling(each) == spelling(code) != ""]
    return alike[0] if len(alike) == 1 else code
