"""Columns of numbers, and the choice of their decimal mark."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial

from losscost._base.finding import NOTICE
from losscost._base.wording import quoted

from ..files.sheet_survey import NOT_CALCULATED
from ..settings import SETTINGS_FILE, Notation
from . import figures
from .columns import CellRule, ColumnReader, Reading, only, saying
from .figures import COMMA, DRESSED, LONE, POINT, Shape


class NumberReader(ColumnReader):
    @property
    def shape(self) -> str:
        if self.column.name not in self.source.typed:
            return figures.shape(self.cell)
        cell = self.cell
        return f"if({cell} is null, {Shape.EMPTY}, if(isfinite({cell}), {Shape.NO_MARK}, {Shape.NOT_A_NUMBER}))"

    def survey(self) -> str:
        return f"histogram({self.shape})"

    @cached_property
    def counts(self) -> Counter[Shape]:
        counts: Counter[Shape] = Counter()
        for shape, count in self.seen.items():
            counts[Shape(shape % DRESSED)] += count
        return counts

    def evidence(self) -> set[str]:
        return {mark for mark, shape in _SHOWS.items() if shape in self.counts}

    def read(self, notation: Notation, hints: set[str]) -> Reading:
        mark, evidence = self.mark(notation, hints), self.evidence()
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
        rules = [
            CellRule(shapes[0].name, self._has(shapes), partial(_why_not, message))
            for shapes, message in wrong.items()
            if any(shape in self.counts for shape in shapes)
        ]
        is_plain = self.column.name in self.source.typed or (mark != COMMA and max(self.seen) < DRESSED)
        value = f"try_cast({self.cell} as double)" if is_plain else figures.value(self.cell, mark or POINT)
        if self.column.default is not None:
            value = f"coalesce({value}, {self.column.default})"
        if rules:
            value = f"if({' or '.join(rule.condition for rule in rules)}, null, {value})"
        if self.column.type == "integer":
            is_whole = f"{value} = try_cast({value} as integer)"
            rules.append(CellRule("fraction", f"not ({is_whole})", _not_whole))
            value = f"if({is_whole}, try_cast({value} as integer), null)"
        if Shape.EMPTY in self.counts:
            may_be_0 = self.column.range is None or self.column.range.holds(0)
            rules += self._empty(self.is_empty, f"a number, {'which may be 0' if may_be_0 else self.column.range}")
        if mark == COMMA and self.source.delimiter == "," and not notation.decimal_mark and evidence == {COMMA}:
            notice = f'is read with a decimal comma. If that is right, set decimal_mark = "," in {SETTINGS_FILE}.'
            rules.append(CellRule("comma", self._has([Shape.DECIMAL_COMMA]), saying(notice), "decimal_mark", NOTICE))
        usual = hints | ({POINT} if self.source.delimiter == "," else set())
        if mark == notation.decimal_mark and not evidence and usual and mark not in usual and self.counts.keys() & LONE:
            notice = (
                f"is read with the decimal_mark of {SETTINGS_FILE}, '{mark}', which the rest of its file does not use."
            )
            rules.append(CellRule("setting", self._has(LONE), saying(notice), warn="decimal_mark"))
        # Adding 0 turns -0 into 0.
        return Reading(f"{value} + 0", rules, mark or POINT)

    @property
    def is_empty(self) -> str:
        return self._has([Shape.EMPTY])

    def _has(self, shapes: Sequence[Shape]) -> str:
        return f"{self.shape} % {DRESSED} in ({', '.join(str(int(shape)) for shape in shapes)})"

    def mark(self, notation: Notation, hints: set[str]) -> str | None:
        evidence, delimiter = self.evidence(), self.source.delimiter
        lone = {shape: count for shape, count in self.counts.items() if shape in LONE}
        if len(evidence) > 1:
            return notation.decimal_mark
        if evidence == {COMMA} and delimiter == "," and sum(lone.values()) > self.counts[Shape.DECIMAL_COMMA]:
            # A few slips such as 12,34 must not turn a column of thousands into decimals.
            return COMMA if self._is_under_a_thousand else notation.decimal_mark
        if evidence or not lone:
            return only(evidence) or POINT
        if self._is_under_a_thousand and len(lone) == 1:
            return COMMA if Shape.LONE_COMMA in lone else POINT
        if notation.decimal_mark:
            return notation.decimal_mark
        # Where the comma is the decimal mark, programs separate cells with something else.
        if delimiter == "," or Shape.LONE_IN_DOLLARS in lone:
            return only({POINT, *hints})
        return only(hints or ({POINT} if delimiter != ";" and Shape.LONE_COMMA not in lone else set()))

    @property
    def _is_under_a_thousand(self) -> bool:
        return self.column.range is not None and self.column.range.most < 1000


_SHOWS = {POINT: Shape.DECIMAL_POINT, COMMA: Shape.DECIMAL_COMMA}


def _why_not(message: str, cell: str) -> str:
    if cell.endswith(NOT_CALCULATED):
        return f"{quoted(cell)} is a formula with no result. Open the workbook in Excel, and save it."
    return f"{quoted(cell)} {message}"


def _not_whole(cell: str) -> str:
    return f"{quoted(figures.as_shown(cell))} is not a whole number of up to nine digits."
