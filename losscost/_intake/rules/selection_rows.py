"""Checks each row of the selections and of a what-if, and then the two as the run will see them."""

from dataclasses import replace
from operator import itemgetter

from losscost._base.database import literal
from losscost._base.wording import quoted
from losscost._models.selections import Address

from ..declarations.selections import STEP, find_selection, nearest_selection
from ..kind_inputs import KindInputs
from ..review import Cells, Review
from .look_ups import Choice, Chosen, WrongAddress
from .selection_use import report_idle
from .tables import change_advice
from .what_ifs import beats, laid_over


def settle_selections(review: Review, kind: KindInputs, what_if_from: int | None) -> Chosen:
    """Leave `raw.selections` with the rows in force. Rows from the id `what_if_from` on are the what-if's."""
    rows = review.rows("select rowid, * from raw.selections order by rowid")
    places = review.places("selections", [row["rowid"] for row in rows]) if rows else []
    checker, is_read_whole = _RowChecker(review, kind), not review.findings.has_mistakes
    seen: dict[tuple[bool, str, Address], Choice] = {}
    for row, place in zip(rows, places, strict=True):
        is_what_if = what_if_from is not None and row["rowid"] >= what_if_from
        choice = checker.check(row, place, is_what_if)
        if choice is None:
            continue
        if (first := seen.setdefault((is_what_if, choice.name, choice.address), choice)) is not choice:
            review.findings.refuse(f"{place}: it repeats {first.place}; expected one row for {choice.label}.", "repeat")
    # A value that could not be read is empty here too.
    tried = [each for each in seen.values() if each.is_what_if and (each.value is not None or is_read_whole)]
    base = [
        each for each in seen.values() if not each.is_what_if and (each.value is not None or kind.has_empty_selections)
    ]
    for choice in (each for each in seen.values() if each.value is None and is_read_whole):
        if not choice.is_what_if and not kind.has_empty_selections:
            report_idle(review, choice, "it has no value.")
        elif choice.is_what_if and "selections" not in review.broken and not any(beats(choice, each) for each in base):
            report_idle(review, choice, "its empty value deletes nothing, as the selections have no such row.")
    in_force = laid_over(base, tried)
    _store(review, kind, in_force)
    return Chosen(in_force)


def _store(review: Review, kind: KindInputs, choices: list[Choice]) -> None:
    settled = "name", *kind.address, "key"
    rows = [f"({each.row_id}, {', '.join(map(literal, (each.name, *each.address)))})" for each in choices]
    if rows:
        review.connection.execute(f"""
            create or replace table raw.selections as
            select selections.* replace ({", ".join(f"kept.{column} as {column}" for column in settled)})
            from (values {", ".join(rows)}) as kept(row_id, {", ".join(settled)})
            join raw.selections on selections.rowid = row_id
            order by row_id, kept.key, {", ".join(f"kept.{column}" for column in kind.address)}
        """)
    else:
        review.connection.execute("delete from raw.selections")


class _RowChecker:
    def __init__(self, review: Review, kind: KindInputs) -> None:
        self.review, self.declared, self.read_address = review, kind.selections, kind.address_reader(review)
        self.columns = *kind.address, "key"

    def check(self, row: Cells, place: str, is_what_if: bool) -> Choice | None:
        if row["name"] is None:
            return None
        found = find_selection(self.declared, row["name"])
        if found is None:
            near = nearest_selection(self.declared, row["name"])
            self._refuse(place, "name", f"{quoted(row['name'])} is not a selection. The nearest is {near}.")
            return None
        address = itemgetter(*self.columns)(row)
        choice = Choice(*found, address, row["value"], row["rowid"], place, is_what_if)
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
