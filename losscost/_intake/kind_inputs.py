"""What a kind of review tells intake. Intake is handed these, and knows no kind by name."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .declarations.keys import Key, kind_key
from .declarations.records import BENCHMARK, BENCHMARK_COLUMNS, CLAIMS
from .declarations.selections import Selection
from .declarations.tables import RECORDS, SUMS, Column, Table
from .review import InputFile, Review
from .rules.look_ups import AddressReader, Chosen, LookUps, Needs


@dataclass(frozen=True)
class Form:
    """A further form of review. A folder has it if it holds `table`."""

    table: str
    words: str


@dataclass(frozen=True, eq=False)
class KindInputs:
    """`name` is the kind as `review.toml` spells it, and `word` as `init`, its folders and its jobs do."""

    name: str
    word: str
    # The review that `losscost init` copies.
    sample: Path
    keys: tuple[Key, ...]
    # The selections' own table comes first.
    tables: tuple[Table, ...]
    selections: tuple[Selection, ...]
    # For the reference: how a selection is looked up.
    look_up_words: str
    # Reports what the tables must say of one another. It may not read the selections: a warm run skips it if only they
    # have changed.
    check_tables: Callable[[Review], None]
    address_reader: Callable[[Review], AddressReader]
    look_ups: Callable[[Review], LookUps]
    # The selections that this review needs, beyond those declared as always needed.
    needs: Callable[[Review, Chosen, LookUps], Needs]
    # From a form and the tables that a folder holds, a sentence for each optional table that it cannot do without.
    missing_tables: Callable[[str, Collection[str]], Iterable[str]] = lambda form, given: ()
    other_forms: Mapping[str, Form] = field(default_factory=dict)
    # Whether, with records, the present rates are taken to start 12 months before the new ones.
    dates_present_rates: bool = True
    # The month in which a bare year ends by default, unless it is that of the other tables.
    year_end_month: int | None = None
    # The two columns of the selections that say what a row is for, the weightier first.
    address: tuple[str, str] = ("line", "coverage")
    # Whether a selection with an empty value cancels a wider row. Otherwise it is passed over.
    has_empty_selections: bool = True
    # Adds the columns that the kind's own settings call for. The keys that end in `read_with` change what is read.
    extend_table: Callable[[Review, Table], Table] = lambda review, table: table
    read_with: tuple[str, ...] = ()
    # Settles what has one meaning in a table that has just been read, around its reshaping. It reads no other table.
    settle_table: Callable[[Review, Table, Callable[[], None]], None] = lambda review, table, reshape: reshape()
    # Compares the tables with those that the review was started from. What it gives then reports what is left of them.
    find_leftovers: Callable[[Review, "KindInputs", Path, Sequence[InputFile]], Callable[[Review], None]] = field(
        kw_only=True
    )
    # Reports whatever else the selections must say of one another and of the tables.
    check_selections: Callable[[Review, Chosen, LookUps], None] = lambda review, chosen, asked: None

    @property
    def forms(self) -> tuple[str, ...]:
        return SUMS, *self.other_forms, RECORDS


def raw_columns(kinds: Sequence[KindInputs]) -> dict[str, dict[str, Column]]:
    """The columns of each table in schema `raw`. A table that several kinds have holds the columns of all."""
    shapes: dict[str, dict[str, Column]] = {}
    for table in (table for kind in kinds for table in kind.tables if not table.stands_for):
        for column in table.columns:
            shapes.setdefault(table.name, {}).setdefault(column.name, column)
    return shapes | {BENCHMARK: shapes.get(CLAIMS, {}) | {each.name: each for each in BENCHMARK_COLUMNS}}


def every_key(kinds: Sequence[KindInputs]) -> dict[str, Key]:
    """The keys that some kind takes, each as the first to take it declares it."""
    keys = {"kind": kind_key(tuple(kind.name for kind in kinds))}
    for key in (key for kind in kinds for key in kind.keys):
        keys.setdefault(key.name, key)
    return keys
