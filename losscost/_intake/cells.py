"""Turns a column of text into its declared type. One pass surveys every row; what it saw decides how each is read."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from .._database import identifier, literal
from . import dates, figures, limits
from .declaration import SQL_TYPES, Column, spelling
from .figures import COMMA, LONE, POINT, SPACE, Shape
from .findings import listed, nearest, quoted
from .folder import SETTINGS_FILE
from .header import tidy
from .settings import Settings
from .source import Source

# More than there are days in three centuries. A column with more distinct cells than this is not of dates or codes.
_MOST_SPELLINGS = 120_000
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "1", "1.0"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0", "0.0"), False
)


@dataclass(frozen=True)
class Fault:
    """The cells that meet an SQL condition, and what to say of one."""

    name: str
    condition: str
    say: Callable[[str], str]
    warn: bool = False


@dataclass
class Reading:
    """`value` is SQL, and null for a faulty cell."""

    value: str
    faults: list[Fault] = field(default_factory=list)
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

    def read(self, settings: Settings, hints: set[str]) -> Reading:
        """`hints` is the evidence of like columns, for when this one has none."""
        raise NotImplementedError

    def _empty(self, condition: str, expected: str) -> list[Fault]:
        return (
            [] if self.column.optional else [Fault("empty", condition, lambda _: f"it is empty; expected {expected}.")]
        )


def reader_of(column: Column, source: Source) -> ColumnReader:
    if column.is_numeric:
        return NumberReader(column, source)
    if column.type == "date":
        return DateReader(column, source)
    return CodeReader(column, source) if column.allowed or column.type == "flag" else TextReader(column, source)


def default_of(column: Column) -> str:
    default = "''" if column.type == "text" else "null" if column.default is None else column.default
    return f"{default}::{SQL_TYPES[column.type]}"


class TextReader(ColumnReader):
    """The user's own codes and words, which lose only their padding."""

    @property
    def text(self) -> str:
        cell = self.cell
        # Extracts write ="007" to keep Excel from dropping the zeros.
        cleaned = f"""regexp_replace(regexp_replace({cell}, '^{SPACE}+|{SPACE}+$', '', 'g'), '^="(.*)"$', '\\1')"""
        is_clean = f"ascii({cell}) between 48 and 122 and ascii(right({cell}, 1)) between 35 and 126"
        return f"case when {cell} is null then '' when {is_clean} then {cell} else {cleaned} end"

    def survey(self) -> str:
        has_empty = "false" if self.column.optional else f"bool_or({self.text} = '')"
        # Optional text is shown, not checked, so a workbook's error would pass for a code.
        has_error = f"bool_or(prefix({self.cell}, '#') or suffix({self.cell}, ' (not calculated)'))"
        return f"({has_empty}, max(strlen({self.cell})), {has_error})"

    def read(self, settings: Settings, hints: set[str]) -> Reading:
        has_empty, longest, has_error = self.seen
        text = self.text
        faults = self._empty(f"{text} = ''", self.column.help[0].lower() + self.column.help[1:-1]) if has_empty else []
        if (longest or 0) > limits.CELL_CHARACTERS:
            too_long = f"is over the limit of {limits.CELL_CHARACTERS:,} characters."
            faults.append(
                Fault(
                    "long", f"length({self.cell}) > {limits.CELL_CHARACTERS}", lambda cell: f"{quoted(cell)} {too_long}"
                )
            )
        if has_error and self.column.name not in ("reason", "label"):
            errors = r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)|=.* \(not calculated\)"
            faults.append(
                Fault(
                    "error",
                    f"regexp_full_match({self.cell}, '{errors}')",
                    lambda cell: f"{quoted(cell)} is a formula that gave no value; expected a code.",
                )
            )
        if self.column.reserved:
            text = f"if(lower({text}) in {list(self.column.reserved)}, lower({text}), {text})"
        if faults:
            text = f"if({' or '.join(fault.condition for fault in faults)}, null, {text})"
        return Reading(text, faults)


class _SpellingReader(ColumnReader):
    """A column with few distinct cells: Python reads each once, and SQL looks them up."""

    @property
    def key(self) -> str:
        return f"coalesce({self.cell}, '')"

    def survey(self) -> str:
        return f"list(distinct {self.key})[:{_MOST_SPELLINGS}]"

    def _position(self, spellings: Sequence[str]) -> str:
        """Casting to an enum is a hash look-up that, unlike a join, keeps the rows in order."""
        if not spellings:
            return "null::integer"
        return f"enum_code(try_cast({self.key} as enum({', '.join(map(literal, spellings))})))::integer + 1"

    def _among(self, spellings: Sequence[str]) -> str:
        return f"({self._position(spellings)} is not null)"

    def _look_up(self, meanings: Mapping[str, object], expected: str) -> Reading:
        empty = [cell for cell in self.seen if not tidy(cell)]
        if self.column.optional:
            default = "" if self.column.type == "text" else self.column.default
            meanings = {**meanings, **dict.fromkeys(empty if default is not None else (), default)}
        values = ", ".join(literal(str(meaning)) for meaning in meanings.values())
        value = f"([{values}]::{SQL_TYPES[self.column.type]}[])[{self._position(list(meanings))}]"
        return Reading(value, self._empty(self._among(empty), expected) if empty else [])

    def _unknown(self, known: Sequence[str], say: Callable[[str], str]) -> list[Fault]:
        passed = {*known, *(cell for cell in self.seen if not tidy(cell))}
        is_whole = len(passed) == len(self.seen) < _MOST_SPELLINGS
        return [] if is_whole else [Fault("unknown", f"not {self._among(sorted(passed))}", say)]


class CodeReader(_SpellingReader):
    """The product's own codes, and flags."""

    def read(self, settings: Settings, hints: set[str]) -> Reading:
        allowed = self.column.allowed
        codes: Mapping[str, object] = {spelling(code): code for code in allowed} or _FLAGS
        keys = {cell: spelling(cell) if allowed else tidy(cell).lower() for cell in self.seen}
        meanings = {cell: codes[key] for cell, key in keys.items() if key in codes}
        expected = listed(allowed, most=20) or "yes or no (or true, false, Y, N, 1, 0)"

        def say(cell: str) -> str:
            near = nearest(cell, allowed, 0.7)
            advice = (
                f" The nearest is {near}."
                if near
                else " Leave it empty for all." * self.column.optional * bool(allowed)
            )
            return f"{quoted(cell)} is not known here; expected {expected}.{advice}"

        reading = self._look_up(meanings, expected)
        reading.faults += self._unknown(list(meanings), say)
        return reading


class DateReader(_SpellingReader):
    @property
    def key(self) -> str:
        if self.source.header.table.key:
            return super().key
        # Policy and claim systems stamp records with the time of day.
        return f"if(contains({self.cell}, ':'), regexp_replace({self.cell}, '{dates.TIME_OF_DAY}', ''), {super().key})"

    @cached_property
    def readings(self) -> dict[str, dict[str, date]]:
        return {cell: days for cell in self.seen if (days := dates.readings(tidy(cell)))}

    def evidence(self) -> set[str]:
        return {order for days in self.readings.values() if len(days) == 1 for order in days}

    def read(self, settings: Settings, hints: set[str]) -> Reading:
        evidence = self.evidence()
        order = _only(evidence) or settings.date_order or (None if evidence else _only(hints))
        settled = {
            cell: days[order] if order else next(iter(days.values()))
            for cell, days in self.readings.items()
            if (order in days if order else len(days) == 2 and len(set(days.values())) == 1)
        }
        reading = self._look_up(settled, dates.EXPECTED)
        reading.faults += self._unknown(list(self.readings), _not_a_date)
        unsettled = [cell for cell in self.readings if cell not in settled]
        if len(evidence) > 1:
            for each in sorted(evidence - {order}):
                cells = [cell for cell in unsettled if list(self.readings[cell]) == [each]]
                mixed = f"has the {each.replace('_', ' ')}, and other rows do not; expected one order in a column."
                reading.faults.append(Fault(each, self._among(cells), _saying(mixed)))
        elif unsettled:
            advice = (
                f"reads with the month or the day first, and no row tells which. In {SETTINGS_FILE}, set "
                f'date_order = "{dates.MONTH_FIRST}" or "{dates.DAY_FIRST}".'
            )
            reading.faults.append(Fault("ambiguous", self._among(unsettled), _saying(advice)))
        return reading


class NumberReader(ColumnReader):
    @property
    def shape(self) -> str:
        if self.column.name not in self.source.typed:
            return figures.shape(self.cell)
        cell = self.cell
        return f"if({cell} is null, {Shape.EMPTY}, if(isfinite({cell}), {Shape.NO_MARK}, {Shape.NOT_A_NUMBER}))"

    def survey(self) -> str:
        return f"histogram({self.shape})"

    def evidence(self) -> set[str]:
        return {mark for mark, shape in _SHOWS.items() if shape in self.seen}

    def read(self, settings: Settings, hints: set[str]) -> Reading:
        mark, evidence = self._mark(settings, hints), self.evidence()
        wrong: dict[tuple[Shape, ...], str] = {(Shape.NOT_A_NUMBER,): f"is not a number; expected {figures.EXPECTED}."}
        if len(evidence) > 1:
            for each in sorted(evidence - {mark}):
                wrong[_SHOWS[each],] = (
                    f"has the decimal mark '{each}', and other rows do not; expected one in a column."
                )
        elif mark is None:
            wrong[LONE] = (
                f"has a mark that could set off decimals or thousands, and the rows do not settle which. In "
                f'{SETTINGS_FILE}, set decimal_mark = "." or ",".'
            )
        faults = [
            Fault(shapes[0].name, self._has(shapes), _saying(message))
            for shapes, message in wrong.items()
            if any(shape in self.seen for shape in shapes)
        ]
        value = self.cell if self.column.name in self.source.typed else figures.value(self.cell, mark or POINT)
        if self.column.default is not None:
            value = f"coalesce({value}, {self.column.default})"
        if faults:
            value = f"if({' or '.join(fault.condition for fault in faults)}, null, {value})"
        if self.column.type == "integer":
            is_whole = f"{value} = try_cast({value} as integer)"
            faults.append(Fault("fraction", f"not ({is_whole})", _not_whole))
            value = f"if({is_whole}, try_cast({value} as integer), null)"
        if Shape.EMPTY in self.seen:
            faults += self._empty(self._has([Shape.EMPTY]), "a number, which may be 0")
        if mark == COMMA and self.source.delimiter == "," and not settings.decimal_mark and evidence == {COMMA}:
            notice = f'is read with a decimal comma. If that is right, set decimal_mark = "," in {SETTINGS_FILE}.'
            faults.append(Fault("comma", self._has([Shape.DECIMAL_COMMA]), _saying(notice), warn=True))
        # Adding 0 turns -0 into 0.
        return Reading(f"{value} + 0", faults, mark or POINT)

    def _has(self, shapes: Sequence[Shape]) -> str:
        return f"{self.shape} in ({', '.join(str(int(shape)) for shape in shapes)})"

    def _mark(self, settings: Settings, hints: set[str]) -> str | None:
        evidence, delimiter = self.evidence(), self.source.delimiter
        lone = {shape: count for shape, count in self.seen.items() if shape in LONE}
        if len(evidence) > 1:
            return settings.decimal_mark
        if evidence == {COMMA} and delimiter == "," and sum(lone.values()) > self.seen[Shape.DECIMAL_COMMA]:
            # A few slips such as 12,34 must not turn a column of thousands into decimals.
            return COMMA if self._is_under_a_thousand else settings.decimal_mark
        if evidence or not lone:
            return _only(evidence) or POINT
        if self._is_under_a_thousand and len(lone) == 1:
            return COMMA if Shape.LONE_COMMA in lone else POINT
        if settings.decimal_mark:
            return settings.decimal_mark
        # Where the comma is the decimal mark, programs separate cells with something else.
        if delimiter == "," or Shape.LONE_IN_DOLLARS in lone:
            return _only({POINT, *hints})
        return _only(hints or ({POINT} if delimiter != ";" and Shape.LONE_COMMA not in lone else set()))

    @property
    def _is_under_a_thousand(self) -> bool:
        return self.column.range is not None and self.column.range.most < 1000


_SHOWS = {POINT: Shape.DECIMAL_POINT, COMMA: Shape.DECIMAL_COMMA}


def _only(choices: set[str]) -> str | None:
    return next(iter(choices)) if len(choices) == 1 else None


def _saying(message: str) -> Callable[[str], str]:
    return lambda cell: f"{quoted(cell)} {message}"


def _not_whole(cell: str) -> str:
    shown = float(cell) if re.fullmatch(r"-?\d+e-\d+", cell) else cell
    return f"{quoted(shown)} is not a whole number of up to nine digits."


def _not_a_date(cell: str) -> str:
    advice = " If it is Excel's number for a day, format the column as dates." if re.fullmatch(r"\d{5}", cell) else ""
    return f"{quoted(cell)} is not a date; expected {dates.EXPECTED}.{advice}"
