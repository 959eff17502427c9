"""Columns of dates, flags and the product's own codes, in which few cells differ."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import cached_property

from losscost._base.calendar import month_end
from losscost._base.database import literal
from losscost._base.spellings import nearest, spelling
from losscost._base.wording import listed, quoted

from ..declarations.tables import SQL_TYPES
from ..files.header import tidy
from ..files.source import position_of
from ..layouts import heading, recipe
from ..settings import Notation
from . import dates
from .columns import CellRule, ColumnReader, Reading, only, saying

# More than there are days in three centuries. A column with more distinct cells than this is not of dates or codes.
_MOST_SPELLINGS = 120_000
_YEAR = re.compile(r"((?:19|20|21)[0-9]{2})(?:\.0+)?")
_TWO_YEARS = re.compile(r"(?:[A-Z]{2}\W?)?((?:19|20)[0-9]{2}) ?[-/\u2013] ?(?:19|20)?([0-9]{2})")
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "1", "1.0"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0", "0.0"), False
)


class _SpellingReader(ColumnReader):
    """A column with few distinct cells: Python reads each once, and SQL looks them up."""

    @property
    def key(self) -> str:
        return f"coalesce({self.cell}, '')"

    def survey(self) -> str:
        return f"list(distinct {self.key})[:{_MOST_SPELLINGS}]"

    def _is_empty(self, cell: str) -> bool:
        return not tidy(cell) if self.column.type == "text" else tidy(cell).casefold() in dates.NO_VALUE

    def _among(self, spellings: Sequence[str]) -> str:
        return f"({position_of(self.key, spellings)} is not null)"

    def _look_up(self, meanings: Mapping[str, object], expected: str) -> Reading:
        empty = [cell for cell in self.seen if self._is_empty(cell)]
        if self.column.optional:
            default = self.column.default or "" if self.column.type == "text" else self.column.default
            meanings = {**meanings, **dict.fromkeys(empty if default is not None else (), default)}
        values = ", ".join(literal(str(meaning)) for meaning in meanings.values())
        value = f"([{values}]::{SQL_TYPES[self.column.type]}[])[{position_of(self.key, meanings)}]"
        return Reading(value, self._empty(self._among(empty), expected) if empty else [])

    def _unknown(self, known: Sequence[str], say: Callable[[str], str]) -> list[CellRule]:
        passed = {*known, *(cell for cell in self.seen if self._is_empty(cell))}
        is_whole = len(passed) == len(self.seen) < _MOST_SPELLINGS
        return [] if is_whole else [CellRule("unknown", f"not {self._among(sorted(passed))}", say)]


class CodeReader(_SpellingReader):
    """The product's own codes, and flags."""

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        allowed = self.column.allowed
        codes: Mapping[str, object] = {spelling(code): code for code in allowed} or _FLAGS
        keys = {cell: spelling(cell) if allowed else tidy(cell).lower() for cell in self.seen}
        meanings = {cell: codes[key] for cell, key in keys.items() if key in codes}
        expected = listed(allowed, most=20) or "yes or no (or true, false, Y, N, 1, 0)"

        to_map = f" To read it as one of those, set codes under {heading(self.source.header.table.title)}."
        to_map += "" if allowed else f" Or make it yes wherever there is a code. {recipe('make a flag of a code')}"

        def say(cell: str) -> str:
            near = nearest(cell, allowed, 0.7)
            advice = (
                f" The nearest is {near}."
                if near
                else " Leave it empty for all." * self.column.optional * bool(allowed)
            )
            return f"{quoted(cell)} is not known here; expected {expected}.{advice or to_map}"

        reading = self._look_up(meanings, expected)
        reading.rules += self._unknown(list(meanings), say)
        return reading


class DateReader(_SpellingReader):
    @property
    def key(self) -> str:
        if self.source.header.table.key:
            return super().key
        # Policy and claim systems stamp records with the time of day.
        cell = self.cell
        return f"""case
            when strlen({cell}) = 10 and contains({cell}, '-') then {cell}
            when contains({cell}, ':') then regexp_replace({cell}, '{dates.TIME_OF_DAY}', '')
            when instr({cell}, '.') = 6 then regexp_replace({cell}, '^(\\d{{5}})\\.\\d+$', '\\1')
            else {super().key}
        end"""

    @cached_property
    def readings(self) -> dict[str, dict[str, date]]:
        return {cell: days for cell in self.seen if (days := dates.readings(tidy(cell)))}

    def evidence(self) -> set[str]:
        return {order for days in self.readings.values() if len(days) == 1 for order in days}

    @cached_property
    def bare_years(self) -> dict[str, int]:
        cells = {cell: tidy(cell) for cell in self.seen} if self.column.takes_years else {}
        return {cell: int(year[1]) for cell, text in cells.items() if (year := _YEAR.fullmatch(text))} | {
            cell: later for cell, text in cells.items() if (later := _later_year(text))
        }

    @cached_property
    def serials(self) -> dict[str, date]:
        return {cell: day for cell in self.seen if (day := dates.from_serial(tidy(cell), self.source.day_zero))}

    def _other_forms(self, month: int) -> dict[str, date]:
        """With periods, a year's column holds quarters or months, and a bare year is none of those."""
        if self.source.header.table.layout.period_months < 12 and self.column.name.startswith("year_"):
            return self.serials | {cell: day for cell in self.seen if (day := dates.from_period(tidy(cell)))}
        positions, name = self.source.header.positions, self.column.name
        if name in ("start_date", "end_date") and positions.get("start_date") == positions.get("end_date"):
            # One column for both ends names a period of cover.
            spans = {cell: span for cell in self.seen if (span := dates.span_of(tidy(cell)))}
            return self.serials | {cell: span[name == "end_date"] for cell, span in spans.items()}
        # A year that ends in December is not in two.
        years = (each for each in self.bare_years.items() if month < 12 or not _later_year(tidy(each[0])))
        return self.serials | {cell: month_end(date(year, month, 1)) for cell, year in years}

    def _order_of_first_days(self) -> str | None:
        """Rates change on the first of a month far more often than on the 7th of January, year after year."""
        both = [days for days in self.readings.values() if len(set(days.values())) > 1]
        fitting = (order for order in both[0] if all(days[order].day == 1 for days in both)) if both else iter(())
        return next(fitting, None) if self.column.name == "effective_date" and not self.evidence() else None

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        evidence = self.evidence()
        order = only(evidence) or notation.date_order or (None if evidence else only(hints))
        order = order or self._order_of_first_days()
        settled = {cell: day for cell, days in self.readings.items() if (day := dates.in_order(days, order))}
        others = self._other_forms(notation.year_end_month or 12)
        reading = self._look_up(settled | others, dates.EXPECTED)
        is_iso = all(not cell or (cell in settled and cell == settled[cell].isoformat()) for cell in self.seen)
        if is_iso and len(self.seen) < _MOST_SPELLINGS:
            reading.value = f"try_cast({self.key} as date)"
        reading.rules += self._unknown([*self.readings, *others], self._not_a_date)
        unsettled = [cell for cell in self.readings if cell not in settled]
        if len(evidence) > 1:
            for each in sorted(evidence - {order}):
                cells = [cell for cell in unsettled if list(self.readings[cell]) == [each]]
                mixed = f"has the {each.replace('_', ' ')}, and other rows do not; expected one order in a column."
                reading.rules.append(CellRule(each, self._among(cells), saying(mixed)))
        elif unsettled:
            reading.rules.append(CellRule("ambiguous", self._among(unsettled), saying(dates.EITHER_ORDER)))
        # Excel makes a number of each date that it can read in its own order, and leaves the rest as text.
        may_be_swapped = self.serials and all(day.day <= 12 for day in self.serials.values())
        if may_be_swapped and evidence and all(len(days) == 1 for days in self.readings.values()):
            mixed = "is text, and other cells are Excel's numbers for days."
            reading.rules.append(CellRule("mixed", self._among(list(self.readings)), saying(mixed), "mixed_dates"))
        return reading

    def _not_a_date(self, cell: str) -> str:
        advice = " Leave out the time." * (":" in cell)
        if dates.from_period(cell) and self.column.name == "year_ending":
            advice = f" If rows are quarters or months, set periods under {heading(self.source.header.table.title)}."
        elif dates.span_of(cell) and not self.column.takes_years:
            advice = f" It names no day, so add the one that it stands for. {recipe('give a month its day')}"
        if _later_year(cell) and self.column.takes_years and self.source.header.table.layout.period_months == 12:
            advice += " If it is a fiscal year, set year_end_month in review.toml."
        return f"{quoted(cell)} is not a date; expected {dates.EXPECTED}.{advice}"


def _later_year(text: str) -> int | None:
    """That in which a fiscal year such as 2020/21 ends."""
    found = _TWO_YEARS.fullmatch(text)
    return int(found[1]) + 1 if found and (int(found[1]) + 1) % 100 == int(found[2]) else None
