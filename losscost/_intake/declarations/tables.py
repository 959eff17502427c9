"""The words in which an input table is declared."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

from losscost._base.spellings import spelling

from .layout import AS_DECLARED, Layout

T = TypeVar("T")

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
# Beyond it, a change is more likely a factor: 0.95 for a cut of 5%.
USUAL_CHANGE = Range(-0.5, 0.45)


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
    One with `few_values` is stored as an enum. `scale` multiplies an amount, unless `is_money` says otherwise. A number
    outside `usual` gets a warning.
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
    is_money: bool | None = None
    usual: Range | None = None

    @property
    def is_scaled(self) -> bool:
        return self.amount if self.is_money is None else self.is_money

    @property
    def is_id(self) -> bool:
        return self.name.endswith("_id")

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
class StandIn:
    """A file that lacks the last of `replaces` may have any of these columns in place of them all."""

    replaces: tuple[str, ...]
    columns: tuple[Column, ...]


YEAR_ENDING = Column("year_ending", "date", "Last day of the 12-month accident year.", takes_years=True)
_BY_FIRST_DAY = StandIn(("year_ending",), (Column("year_starting", "date", "The year's first day."),))
_BY_VALUATION = (
    StandIn(("age_months",), (Column("valuation_date", "date", "The day of the valuation.", takes_years=True),)),
    StandIn(("age_months",), (Column("lag", "integer", "The yearly valuations, counted from any number."),)),
)


@dataclass(frozen=True)
class Table:
    """`forms` are the forms of review that read it, if not all do. `folder` is where it sits within the review.

    `across` names a key and a value column. A file may spread that key over its columns, as a triangle does its ages.
    With `is_vocabulary`, other tables are judged by any of its columns, and not only by its key. With
    `takes_levels`, it also has a column for each variable of the rating plan, which must be declared before it; those
    of its own columns that it is `rated_by` may be variables too. With
    `may_be_empty`, its file needs no rows. One that `stands_for` another is stored as that one, and
    is then still `called` by its own name. `layout` is the review's own. A file may have the `extras`, which are worked
    into the other columns and are not stored.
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
    rated_by: tuple[str, ...] = ()
    may_be_empty: bool = False
    own_stand_ins: tuple[StandIn, ...] = ()
    extras: tuple[Column, ...] = ()
    stands_for: str = ""
    called: str = ""
    layout: Layout = AS_DECLARED

    @property
    def title(self) -> str:
        return self.called or self.name

    @property
    def is_short(self) -> bool:
        """Its files hold sums, and nothing else."""
        return bool(self.key) and not (self.layout.keep or self.layout.query)

    @property
    def stand_ins(self) -> tuple[StandIn, ...]:
        """Of two that replace the same column, the first comes first."""
        return *[_BY_FIRST_DAY] * self.has("year_ending"), *_BY_VALUATION * bool(self.across), *self.own_stand_ins

    @property
    def every_column(self) -> tuple[Column, ...]:
        return *self.columns, *self.extras, *(column for each in self.stand_ins for column in each.columns)

    def has(self, column: str) -> bool:
        return any(each.name == column for each in self.columns)

    def their_heading(self, column: Column) -> str | None:
        return named(self.layout.columns, column.title)

    def column_named(self, name: str) -> Column | None:
        return next((each for each in self.every_column if each.name == name), None)

    def title_of(self, name: str) -> str:
        """What the user's file calls a column."""
        column = self.column_named(name)
        return (self.their_heading(column) or column.title) if column else name

    def value_of(self, column: Column) -> str | None:
        return named(self.layout.values, column.title)

    def is_read_by(self, form: str) -> bool:
        return not self.forms or form in self.forms

    def is_required(self, form: str) -> bool:
        return self.is_read_by(form) and not self.optional and not (form == RECORDS and self.optional_with_records)

    @property
    def path(self) -> str:
        """Where it sits within the review, without a suffix."""
        return f"{self.folder}/{self.name}" if self.folder else self.name


def named(things: Mapping[str, T], name: str) -> T | None:
    """The one under that name, however it is spelled."""
    return next((thing for key, thing in things.items() if spelling(key) == spelling(name)), None)


def respelled(code: str, known: Collection[str]) -> str:
    """The one known code that is spelled nearly so, or else the code as it is."""
    alike = [each for each in known if spelling(each) == spelling(code) != ""]
    return alike[0] if len(alike) == 1 else code
