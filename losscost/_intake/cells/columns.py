"""Turns a column of text into its declared type. One pass surveys every row; what it saw decides how each is read."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from losscost._base.database import identifier, literal
from losscost._base.finding import NOTICE, STOP
from losscost._base.wording import quoted

from .. import limits
from ..declarations.tables import SQL_TYPES, Column
from ..files.source import Source
from ..settings import Notation
from .figures import POINT, SPACE


@dataclass(frozen=True)
class CellRule:
    """A cell that meets the SQL `condition` is a mistake, or a finding if `warn` gives that finding's name."""

    name: str
    condition: str
    say: Callable[[str], str]
    warn: str = ""
    level: str = ""


@dataclass
class Reading:
    """`value` is SQL, and null for a cell that is a mistake."""

    value: str
    rules: list[CellRule] = field(default_factory=list)
    decimal_mark: str = POINT


class ColumnReader:
    """One column of one file. `seen` is the result of its `survey`."""

    def __init__(self, column: Column, source: Source) -> None:
        self.column, self.source = column, source
        self.cell = identifier(column.name)
        self.seen: Any = None

    def survey(self) -> str:
        raise NotImplementedError

    def evidence(self) -> set[str]:
        """The decimal marks or date orders that some cell can only be read with."""
        return set()

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        """`hints` is the evidence of like columns, for when this one has none."""
        raise NotImplementedError

    def _empty(self, condition: str, expected: str) -> list[CellRule]:
        return [CellRule("empty", condition, lambda _: f"it is empty; expected {expected}.")] * (
            not self.column.optional
        )


def default_of(column: Column) -> str:
    if column.type == "text":
        return f"{literal(str(column.default or ''))}::varchar"
    return f"{'null' if column.default is None else column.default}::{SQL_TYPES[column.type]}"


class TextReader(ColumnReader):
    """The user's own codes and words, which lose only their padding."""

    @property
    def text(self) -> str:
        cell = self.cell
        # Extracts write ="007" to keep Excel from dropping the zeros.
        cleaned = f"""regexp_replace(regexp_replace({cell}, '^{SPACE}+|{SPACE}+$', '', 'g'), '^="(.*)"$', '\\1')"""
        # An apostrophe keeps a spreadsheet from taking a code such as =1+1 for a formula.
        cleaned = f"""regexp_replace({cleaned}, '^''([''\\s]*[-=+@])', '\\1')"""
        is_clean = f"ascii({cell}) between 48 and 122 and ascii({cell}[-1]) between 35 and 126"
        return f"case when {self._is_null} then '' when {is_clean} then {cell} else {cleaned} end"

    @property
    def _is_null(self) -> str:
        return f"{self.cell} is null"

    def survey(self) -> str:
        has_empty = "false" if self.column.optional else f"bool_or({self.text} = '')"
        # A user's code may be anything, so a workbook's error would pass for one.
        has_error = f"bool_or(prefix({self.cell}, '#') or suffix({self.cell}, ' (not calculated)'))"
        return f"({has_empty}, max(strlen({self.cell})), {has_error})"

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        return self._reading(*self.seen)

    def _reading(self, has_empty: bool, longest: int | None, has_error: bool) -> Reading:
        text = self.text
        rules = self._empty(f"{text} = ''", self.column.help[0].lower() + self.column.help[1:-1]) if has_empty else []
        if (longest or 0) > limits.CELL_CHARACTERS:
            too_long = saying(f"is over the limit of {limits.CELL_CHARACTERS:,} characters.")
            rules.append(CellRule("long", f"length({self.cell}) > {limits.CELL_CHARACTERS}", too_long))
        if has_error and self.column.name not in ("reason", "label"):
            errors = r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)|=.* \(not calculated\)"
            no_value = saying("is a formula that gave no value; expected a code.")
            rules.append(CellRule("error", f"regexp_full_match({self.cell}, '{errors}')", no_value))
        if self.column.reserved:
            folded = f"replace(lower({text}), ' ', '_')"
            text = f"if({folded} in {list(self.column.reserved)}, {folded}, {text})"
        if self.column.default:
            text = f"coalesce(nullif({text}, ''), {default_of(self.column)})"
        if rules:
            text = f"if({' or '.join(rule.condition for rule in rules)}, null, {text})"
        return Reading(text, rules)


class IdReader(TextReader):
    """Databases write NULL for an empty id, and Excel keeps only 15 digits of a long one."""

    @property
    def _is_null(self) -> str:
        cell = self.cell
        is_word = f"(contains({cell}, 'ULL') or contains({cell}, 'ull')) and upper(trim({cell})) = 'NULL'"
        return f"({cell} is null or {is_word})"

    def survey(self) -> str:
        cell = self.cell
        all_end_in_0 = f"bool_and(suffix({cell}, '0')) filter (strlen({cell}) > 15)"
        return f"({super().survey()}, bool_or(contains({cell}, '+')), {all_end_in_0})"

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        seen, has_plus, all_end_in_0 = self.seen
        reading = self._reading(*seen)
        # A long id may well end in 0.
        for is_seen, form, level in (
            (has_plus, r"\d([.,]\d+)?[eE]\+\d+", STOP),
            (all_end_in_0, r"[1-9]\d{14}0+", NOTICE),
        ):
            if is_seen:
                say = saying("looks like a long number whose last digits a spreadsheet has lost.")
                reading.rules.append(
                    CellRule(level, f"regexp_full_match({self.cell}, '{form}')", say, "rounded_ids", level)
                )
        return reading


class FewValuesReader(TextReader):
    """Text with few distinct cells. Storing it as an enum halves the time to load ten such columns."""

    def survey(self) -> str:
        return f"({super().survey()}, list(distinct coalesce({self.cell}, '')))"

    @property
    def values(self) -> set[str] | None:
        """None unless every cell is surely as it will be stored."""
        (_, longest, has_error), cells = self.seen
        is_clean = all(cell[0] not in "='" and _is_ink(cell[0]) and _is_ink(cell[-1]) for cell in cells if cell)
        return set(cells) if is_clean and not has_error and (longest or 0) <= limits.CELL_CHARACTERS else None

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        return self._reading(*self.seen[0]) if self.values is None else Reading(f"coalesce({self.cell}, '')")


def _is_ink(letter: str) -> bool:
    return letter.isprintable() and not letter.isspace()


def only(choices: set[str]) -> str | None:
    return next(iter(choices)) if len(choices) == 1 else None


def saying(message: str) -> Callable[[str], str]:
    return lambda cell: f"{quoted(cell)} {message}"
