"""Checks each row of the selections and of a what-if, and then the two as the run will see them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from operator import itemgetter

from losscost._base.database import rows_query
from losscost._base.digests import digest
from losscost._base.wording import quoted
from losscost._engine.selections import Address

from ..declarations.selections import STEP, find_selection, nearest_selection
from ..findings import Log
from ..kind_inputs import KindInputs
from ..review import Cells, Review
from .look_ups import Choice, Chosen, WrongAddress
from .selection_use import report_idle
from .tables import change_advice
from .what_ifs import beats, laid_over

# The rows of one file of selections, each with the words that name its place.
Layer = Sequence[tuple[Cells, str]]


def selections_read(review: Review) -> Layer:
    """Give the rows that `raw.selections` now holds."""
    rows = review.rows("from raw.selections order by rowid")
    return list(zip(rows, review.places("selections", range(len(rows))) if rows else [], strict=True))


def settle_selections(review: Review, kind: KindInputs, layers: Sequence[Layer]) -> Chosen:
    """Lay each what-if over the layers before it, and leave `raw.selections` with the rows in force."""
    checker, is_read_whole, row_ids = _RowChecker(review, kind), not review.findings.has_mistakes, count()
    in_force: list[Choice] = []
    # What was said of each row of the earlier what-ifs. It goes when a later one replaces that row.
    said_of: list[tuple[Choice, Log]] = []
    log = review.findings.log
    for depth, layer in enumerate(layers):
        seen: dict[tuple[str, Address], Choice] = {}
        said: list[tuple[Choice, Log]] = []
        for row, place in layer:
            before = len(log)
            choice = checker.check(row, next(row_ids), place, is_what_if=depth > 0)
            if choice is None:
                continue
            if (first := seen.setdefault((choice.name, choice.address), choice)) is not choice:
                repeats = f"{place}: it repeats {first.place}; expected one row for {choice.label}."
                review.findings.refuse(repeats, "repeat")
            elif choice.value is None and is_read_whole:
                _check_empty(review, kind, choice, in_force)
            said.append((choice, log[before:]))
        for earlier, entries in said_of:
            while entries and any(beats(later, earlier) for later in seen.values()):
                log.remove(entries.pop())
        said_of += said if depth else []
        # A value that could not be read is empty here too.
        keeps_empty = is_read_whole if depth else kind.has_empty_selections
        rows = [each for each in seen.values() if each.value is not None or keeps_empty]
        in_force = laid_over(in_force, rows) if depth else rows
    _store(review, kind, in_force)
    return Chosen(in_force)


def _check_empty(review: Review, kind: KindInputs, choice: Choice, earlier: Sequence[Choice]) -> None:
    if not choice.is_what_if and not kind.has_empty_selections:
        report_idle(review, choice, "it has no value.")
    elif choice.is_what_if and "selections" not in review.broken and not any(beats(choice, each) for each in earlier):
        report_idle(review, choice, "its empty value deletes nothing, as the selections have no such row.")


def _store(review: Review, kind: KindInputs, choices: list[Choice]) -> None:
    table = review.connection.table("raw.selections")
    shape = ", ".join(f"{name} {sort}" for name, sort in zip(table.columns, table.types, strict=True))
    settled = (
        each.cells | dict(zip(("name", *kind.address, "key"), (each.name, *each.address), strict=True))
        for each in sorted(choices, key=lambda each: (each.row_id, each.address[2], each.address))
    )
    query = rows_query(shape, map(itemgetter(*table.columns), settled))
    review.connection.execute(f"create or replace table raw.selections as {query}")
    review.known.stamp("raw.selections", digest(query))


class _RowChecker:
    def __init__(self, review: Review, kind: KindInputs) -> None:
        self.review, self.declared, self.read_address = review, kind.selections, kind.address_reader(review)
        self.columns = *kind.address, "key"

    def check(self, row: Cells, row_id: int, place: str, is_what_if: bool) -> Choice | None:
        if row["name"] is None:
            return None
        found = find_selection(self.declared, row["name"])
        if found is None:
            near = nearest_selection(self.declared, row["name"])
            self._refuse(place, "name", f"{quoted(row['name'])} is not a selection. The nearest is {near}.")
            return None
        address = itemgetter(*self.columns)(row)
        choice = Choice(*found, address, row["value"], row_id, place, is_what_if, row)
        self._check_value(choice)
        if None in address:
            return None
        meant = self.read_address(choice)
        if isinstance(meant, WrongAddress) and choice.value is None and not is_what_if and not any(address):
            return choice  # As `init --blank` writes it.
        if isinstance(meant, WrongAddress):
            self._refuse(place, meant.column, meant.why)
            return None
        return replace(choice, address=meant)

    def _refuse(self, place: str, column: str, message: str) -> None:
        self.review.findings.refuse(f"{place}, column {column}: {message}", ("selections", column))
        if column != "value":
            self.review.broken.add("selections")

    def _check_value(self, choice: Choice) -> None:
        unit, value = choice.declared.unit, choice.value
        if value is None:
            return
        said = f"{choice.name} is {quoted(value)}"
        advice = change_advice(value) if unit.is_fraction and unit.range.holds(value / 100) else ""
        if not unit.range.holds(value):
            self._refuse(choice.place, "value", f"{said}; expected {unit.range} ({unit.words}).{advice}")
        elif unit.whole and not value.is_integer():
            self._refuse(choice.place, "value", f"{said}; expected a whole number ({unit.words}).")
        elif unit is STEP and value and (value < 1e-4 or abs(1 / value - round(1 / value)) > 1e-9):
            self._refuse(choice.place, "value", f"{said}; expected 0, or a step that divides 1, such as 0.05.")
        elif unit.usual and not unit.usual.holds(value):
            said = f"{choice.place}, column value: {said}; the usual range is {unit.usual}.{advice}"
            self.review.findings.warn("unusual_value", f"{choice.label}, {quoted(value)}", said)
