"""Checks each row of the selections and of a what-if, and then the two as the run will see them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from .._database import literal
from . import selections as scopes
from .codes import RATING_VARIABLES, STANDARD_PACKAGE_COVERAGES
from .declaration import AUTO, respelled
from .findings import listed, quoted, unknown_code
from .look_ups import Address, covers
from .review import Cells, Review
from .selections import STEP, Selection, find_selection, nearest_selection
from .table_rules import percent_advice


@dataclass(frozen=True)
class Choice:
    """A row of the selections. `place` names its file and row."""

    declared: Selection
    name: str
    address: Address
    value: float | None
    row_id: int
    place: str
    is_what_if: bool

    @property
    def label(self) -> str:
        return self.name + for_whom(self.address)

    @property
    def number(self) -> int:
        return int(self.name.removeprefix(self.declared.stem)[1:] or 0)


class Chosen:
    """The selections in force, looked up as the models look them up."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        self.choices = sorted(choices, key=lambda choice: [code == "" for code in choice.address])

    def row(self, name: str, asked: Address) -> Choice | None:
        return next((each for each in self.choices if each.name == name and covers(each.address, asked)), None)

    def value(self, name: str, asked: Address) -> float | None:
        row = self.row(name, asked)
        return row.value if row else None


def for_whom(address: Address) -> str:
    codes = [code for code in address if code]
    return f" for {', '.join(codes)}" if codes else ""


def settle_selections(review: Review, what_if_from: int | None) -> Chosen:
    """Leave `raw.selections` with the rows in force. Rows from the id `what_if_from` on are the what-if's."""
    rows = review.rows("select rowid, * from raw.selections order by rowid")
    places = review.places("selections", [row["rowid"] for row in rows]) if rows else []
    checker = _RowChecker(review)
    seen: dict[tuple[bool, str, Address], Choice] = {}
    in_force: dict[tuple[str, Address], Choice] = {}
    for row, place in zip(rows, places, strict=True):
        is_what_if = what_if_from is not None and row["rowid"] >= what_if_from
        choice = checker.check(row, place, is_what_if)
        if choice is None:
            continue
        key = choice.name, choice.address
        if (first := seen.setdefault((is_what_if, *key), choice)) is not choice:
            review.findings.refuse(f"{place}: it repeats {first.place}; expected one row for {choice.label}.", "repeat")
        elif not is_what_if or choice.value is not None:
            in_force[key] = choice
        elif in_force.pop(key, None) is None and "selections" not in review.broken:
            review.findings.warn(f"{place}: its empty value deletes nothing, as there is no {choice.label}.", "delete")
    _store(review, list(in_force.values()))
    return Chosen(in_force.values())


def _store(review: Review, choices: list[Choice]) -> None:
    rows = [f"({each.row_id}, {', '.join(map(literal, (each.name, *each.address)))})" for each in choices]
    if rows:
        review.connection.execute(f"""
            create or replace table raw.selections as
            select kept.name, kept.line, kept.coverage, kept.key, value, reason
            from (values {", ".join(rows)}) as kept(row_id, name, line, coverage, key)
            join raw.selections on selections.rowid = row_id
            order by row_id
        """)
    else:
        review.connection.execute("delete from raw.selections")


class _RowChecker:
    def __init__(self, review: Review) -> None:
        self.review, self.kind = review, review.settings.kind
        self.coverages = review.values("select coverage from raw.coverages where coverage is not null")
        types = review.distinct("types_of_policy", "type_of_policy", "policy_group")
        self.keys = {
            scopes.TYPE_OF_POLICY: sorted({code for code, _ in types} | {"multiline"}),
            scopes.POLICY_GROUP: sorted({group for _, group in types} | {"multiline"}),
            scopes.VARIABLE: list(RATING_VARIABLES),
            scopes.BAILEY_VARIABLE: list(RATING_VARIABLES),
        }

    def check(self, row: Cells, place: str, is_what_if: bool) -> Choice | None:
        if row["name"] is None:
            return None
        found = find_selection(self.kind, row["name"])
        if found is None:
            near = nearest_selection(self.kind, row["name"])
            self._refuse(place, "name", f"{quoted(row['name'])} is not a selection. The nearest is {near}.")
            return None
        address = row["line"], row["coverage"], row["key"]
        choice = Choice(*found, address, row["value"], row["rowid"], place, is_what_if)
        self._check_value(choice)
        if None in address:
            return None
        return self._check_auto_address(choice) if self.kind == AUTO else self._check_package_address(choice)

    def _refuse(self, place: str, column: str, message: str) -> None:
        self.review.findings.refuse(f"{place}, column {column}: {message}", ("selections", column))
        if column != "value":
            self.review.broken.add("selections")

    def _check_value(self, choice: Choice) -> None:
        unit, value = choice.declared.unit, choice.value
        if value is None:
            return
        said = f"{choice.name} is {quoted(value)}"
        advice = percent_advice(value) if unit.is_fraction and unit.range.holds(value / 100) else ""
        if not unit.range.holds(value):
            self._refuse(choice.place, "value", f"{said}; expected {unit.range} ({unit.words}).{advice}")
        elif unit.whole and not value.is_integer():
            self._refuse(choice.place, "value", f"{said}; expected a whole number ({unit.words}).")
        elif unit is STEP and value and (value < 1e-4 or abs(1 / value - round(1 / value)) > 1e-9):
            self._refuse(choice.place, "value", f"{said}; expected 0, or a step that divides 1, such as 0.05.")
        elif unit.usual and not unit.usual.holds(value):
            doubt = f"{choice.place}, column value: {said}; the usual range is {unit.usual}.{advice}"
            self.review.findings.warn(doubt, "unusual")

    def _check_auto_address(self, choice: Choice) -> Choice | None:
        if key := choice.address[2]:
            self._refuse(choice.place, "key", f"{quoted(key)} is a key; an auto selection has only line and coverage.")
            return None
        return choice

    def _check_package_address(self, choice: Choice) -> Choice | None:
        line, coverage, key = choice.address
        known = self.keys.get(choice.declared.scope, [])
        own = [each for each in known if each in (*RATING_VARIABLES, "monoline", "multiline")]
        coverage, key = respelled(coverage, self.coverages), key if key in known else respelled(key, own)
        is_standard = coverage in STANDARD_PACKAGE_COVERAGES
        if line:
            fault = "line", f"{quoted(line)} is a line; a package selection has only coverage and key."
        elif key and not coverage:
            fault = "coverage", f"it is empty, and the key is {quoted(key)}; expected a coverage with every key."
        elif coverage and coverage not in self.coverages and not is_standard and self.review.has_whole("coverages"):
            fault = "coverage", unknown_code(coverage, self.coverages, self.review.file_of("coverages"))
        elif key and not known:
            fault = "key", f"{choice.name} takes no key, so {quoted(key)} would never be looked up."
        elif key and key not in known and known == list(RATING_VARIABLES):
            fault = "key", f"{quoted(key)} is not a rating variable; expected {listed(known)}."
        elif key and key not in known and self.review.has_whole("types_of_policy"):
            fault = "key", unknown_code(key, known, self.review.file_of("types_of_policy"))
        else:
            return replace(choice, address=(line, coverage, key))
        self._refuse(choice.place, *fault)
        return None
