"""One run's result tables, and the selections as its steps saw them."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from operator import itemgetter
from typing import Any

from losscost._base.database import Connection, literal
from losscost._base.finding import Finding, gathered
from losscost._base.passwords import without_passwords
from losscost._base.paths import RunKey
from losscost._base.wording import by_size, label
from losscost._engine.selections import InForce
from losscost._intake.state_codes import state_name
from losscost._warehouse.read import run_rows

from . import formulas
from .document import Column, Row
from .styles import PROSE, Style, long_date

_FILING = ("company", "filing_number", "actuary")
# The exhibits may be made public, and a sentence in one of these tables may hold a path or a URL.
_WITH_FREE_TEXT = ("runs", "selections", "run_warnings", "run_inputs", "bridges")
_MOST_SUBJECTS = 300
_OUR_CODES = ("line", "coverage", "scope", "measure", "variable")


@dataclass(frozen=True)
class Conventions:
    """How a kind's results are read."""

    # What the names of its result tables start with.
    table_prefix: str
    # The product's own codes, in the order in which a filing lists them.
    code_order: Sequence[str] = ()
    # The two columns of the selections that say what a row is for, the weightier first.
    address: tuple[str, str] = ("line", "coverage")
    # Selections that are usually left to be computed. The workbook gives them an empty row to type in.
    invited: Collection[str] = ()
    # Selections of which a new row may call for a line that the exhibits lack.
    adds_lines: Collection[str] = ()
    unrounded: str = "Only manual figures are rounded"
    # What the kind calls the date at which its losses stand, by form, if not the evaluation date.
    date_names: Mapping[str, str] = field(default_factory=dict)
    # The heading of the rows that are set beside a prior run's.
    compared_by: str = "Coverage"
    # By a section's title, the result tables that it shows, without their prefix. A link to a table opens it.
    shown_in: Mapping[str, str] = field(default_factory=dict)


class Results:
    def __init__(self, connection: Connection, key: RunKey, conventions: Conventions) -> None:
        self.connection, self.conventions = connection, conventions
        self._ranks = {code: rank for rank, code in enumerate(conventions.code_order)}
        self.key = key
        listed = "select table_name from duckdb_tables() where schema_name = 'main'"
        self._stored = {name for (name,) in connection.execute(listed).fetchall()}
        self._read: dict[str, list[Row]] = {}
        [self.run] = self.rows("runs")
        self.selection_codes = "name", *conventions.address, "key"
        self.selections = self.rows("selections", *self.selection_codes)
        valued = (row for row in self.selections if row["value"] is not None)
        self._in_force = InForce({(row["name"], itemgetter(*conventions.address, "key")(row)): row for row in valued})

    @property
    def has_records(self) -> bool:
        return bool(self.run["form"] == "records")

    @property
    def state(self) -> str:
        return state_name(self.run["state"])

    def rows(self, table: str, *order: str) -> list[Row]:
        """The run's rows, in the order in which a filing lists these columns."""
        if table not in self._read:
            rows = run_rows(self.connection, table, self.key) if table in self._stored else []
            self._read[table] = list(map(self._public_row, rows)) if table in _WITH_FREE_TEXT else rows
        return self.in_order(self._read[table], *order)

    def _public(self, text: str) -> str:
        """Take passwords out of a text, and cut the path of each of the review's files down to the file's name."""
        for path in self._paths:
            text = text.replace(path, file_name(path))
        return without_passwords(text)

    def _public_row(self, row: Row) -> Row:
        return {name: self._public(cell) if isinstance(cell, str) else cell for name, cell in row.items()}

    @cached_property
    def _paths(self) -> list[str]:
        """Those of other runs count too, since a bridge names them. The longest come first."""
        read = f"select distinct unnest(map_keys(input_hashes)) from runs where review = {literal(self.key.review)}"
        paths = (path for (path,) in self.connection.sql(read).fetchall() if path != file_name(path))
        return sorted(paths, key=len, reverse=True)

    def in_order(self, rows: Iterable[Row], *columns: str) -> list[Row]:
        """Our own codes go in a filing's order."""
        ordered = list(rows)
        for column in reversed(columns):
            values = sorted({row[column] for row in ordered}, key=partial(self._rank, column))
            places = {value: place for place, value in enumerate(values)}
            ordered.sort(key=lambda row: places[row[column]])
        return ordered

    def _rank(self, column: str, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        return self._ranks.get(value, len(self._ranks)) if column in _OUR_CODES else 0, by_size(value), value

    def facts(self) -> list[tuple[str, str]]:
        valued = self.conventions.date_names.get(self.run["form"], "Evaluation date")
        dates = [(valued, self.run["evaluation_date"]), ("Effective date", self.run["effective_date"])]
        return [
            *[("State", self.state)] * bool(self.state),
            *((label(name), text) for name in _FILING if (text := self.run.get(name))),
            ("Review", self.key.review),
            ("Quarter", self.key.quarter),
            ("Scenario", self.key.scenario),
            *((name, long_date(day) if day else "Not stated") for name, day in dates),
        ]

    def provenance(self) -> str:
        run = self.run
        source = f"Source: {run['source']}. " if run["source"] else ""
        rounding = "Each step is rounded as shown" if run["rounding"] == "filing" else self.conventions.unrounded
        return f"{source}{rounding}. {when_run(run)}"

    def warnings(self, *levels: str) -> list[Finding]:
        """Give the findings of these levels, without their rows, which may hold ids. The open ones come first."""
        found = (replace(Finding.stored(row), rows=()) for row in self.rows("run_warnings"))
        return gathered((each for each in found if each.level in levels), _MOST_SUBJECTS)

    def r(self, decimals: int, formula: str) -> str:
        """The methods' rN."""
        return formulas.rounded(formula, decimals) if self.run["rounding"] == "filing" else formula

    def selection(self, name: str, outer: str = "", inner: str = "", key: str = "") -> Row | None:
        return self._in_force.find(name, (outer, inner, key))

    def selected(self, name: str, row: Row) -> Any:
        found = self.selection(name, *formulas.scope_of(row))
        return found and found["value"]

    def selection_column(self, name: str, heading: str, style: Style, **options: Any) -> Column:
        """The selection in force for each row. `name` may hold a row's column, as in `selected_factor_{age_months}`."""
        return Column(
            "chosen_" + name.partition("{")[0],
            heading,
            style,
            value=lambda row: self.selected(name.format_map(row), row),
            source=lambda row: f"[@{name.format_map(row)}]",
            **options,
        )

    def reason_column(self, *names: str) -> Column:
        def reasons(row: Row) -> str:
            found = (self.selection(name.format_map(row), *formulas.scope_of(row)) for name in names)
            return "\n".join(dict.fromkeys(each["reason"] for each in found if each and each["reason"]))

        return Column("reason", "Reason", PROSE, value=reasons, is_optional=True)


def when_run(run: Row) -> str:
    return f"Run by losscost {run['product_version']} at {run['run_at']:%Y-%m-%d %H:%M} UTC."


def file_name(path: str) -> str:
    """Give the last part of a path of any system."""
    return re.split(r"[/\\]", path)[-1]


def grouped(rows: Iterable[Row], *columns: str) -> dict[Any, list[Row]]:
    key = itemgetter(*columns)
    groups: dict[Any, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def indexed(rows: Iterable[Row], *columns: str) -> dict[Any, Row]:
    key = itemgetter(*columns)
    return {key(row): row for row in rows}
