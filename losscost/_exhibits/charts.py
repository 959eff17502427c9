"""The report's charts. They are drawn directly: a plotting library takes longer to import than these take to make."""

import math
import textwrap
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import accumulate

from losscost._base.wording import change, points

from .document import Chart
from .styles import CHANGE, COUNT, Style, decimals_needed, plain
from .svg import LETTER_WIDTH, NARROW, WIDE, Axis, Canvas

# More rows than this make a chart that no one reads.
MOST_ROWS = 30
_LONGEST_LABEL = 40
_LONGEST_TICK = 16

Point = tuple[float, float]
Figures = Mapping[str, Sequence[float | None]]


@dataclass(frozen=True)
class Series:
    """`dots` are marked, and `curve` is drawn as a line."""

    name: str
    dots: Sequence[Point]
    curve: Sequence[Point]


class _Rows:
    """A chart with a label for each row and the figures running across."""

    def __init__(
        self, labels: Sequence[str], names: Sequence[str], values: Sequence[float], style: Style, as_bars: bool
    ) -> None:
        self.canvas = Canvas(WIDE if len(names) != 1 or max(map(len, labels)) > 12 else NARROW)
        self.top = self.canvas.legend(names if len(names) > 1 else [], as_bars)
        lines = [textwrap.wrap(text, _LONGEST_LABEL, max_lines=3, placeholder="…") or [""] for text in labels]
        self.pitch = max(21 if as_bars else 16, 12 * max(map(len, lines)))
        self.bottom = self.top + self.pitch * len(labels)
        left = 12 + LETTER_WIDTH * 0.92 * max(len(line) for label in lines for line in label)
        # Bars carry their figures to the right.
        self.x = Axis(values, left + 8, self.canvas.width - (46 if as_bars else 20), 0.01)
        is_crowded = (self.x.end - self.x.start) / len(self.x.ticks) < 36
        for tick in self.x.ticks:
            self.canvas.line([(self.x(tick), self.top), (self.x(tick), self.bottom)], "grid")
            if not (is_crowded and round(tick / self.x.step) % 2):
                self.canvas.text(self.x(tick), self.bottom + 9, style.write(tick).replace(".0%", "%"), kind="tick")
        for row, label in enumerate(lines):
            for position, line in enumerate(label):
                self.canvas.text(left - 4, self.y(row) + 11 * (position - (len(label) - 1) / 2), line, "end")

    def y(self, row: int) -> float:
        return self.top + self.pitch * (row + 0.5)

    def finish(self, title: str, unit: str, baseline: float) -> Chart:
        self.canvas.line([(self.x(baseline), self.top), (self.x(baseline), self.bottom)], "axis")
        self.canvas.text(self.canvas.width - 4, self.bottom + 24, unit, "end", "tick")
        return self.canvas.chart(title, self.bottom + 33)


def _given(figures: Figures) -> list[float]:
    return [value for values in figures.values() for value in values if value is not None]


def change_bars(title: str, unit: str, labels: Sequence[str], figures: Figures, style: Style = CHANGE) -> Chart | None:
    """Bars from zero, one for each series. The last series is written beside its bar."""
    if not _given(figures):
        return None
    rows = _Rows(labels, list(figures), [0, *_given(figures)], CHANGE, as_bars=True)
    thickness = 14 / len(figures)
    for row, values in enumerate(zip(*figures.values(), strict=True)):
        for series, value in enumerate(values):
            top = rows.y(row) - 7 + series * thickness
            if value is not None:
                rows.canvas.box((rows.x(0), rows.x(value)), (top, top + thickness), series if len(values) > 1 else 1)
        if values[-1] is not None:
            end = max(0, *(value for value in values if value is not None))
            rows.canvas.text(rows.x(end) + 4, rows.y(row), style.write(values[-1]), "start")
    return rows.finish(title, unit, 0)


def factor_dots(title: str, unit: str, labels: Sequence[str], figures: Figures, style: Style) -> Chart | None:
    """A marker for each series on each row, about a line at 1."""
    if not _given(figures):
        return None
    rows = _Rows(labels, list(figures), [1, *_given(figures)], style, as_bars=False)
    for row, values in enumerate(zip(*figures.values(), strict=True)):
        placed = {series: rows.x(value) for series, value in enumerate(values) if value is not None}
        rows.canvas.line([(x, rows.y(row)) for x in sorted(placed.values())], "link")
        for series, x in placed.items():
            # The first is drawn larger, so that it still shows behind one that equals it.
            rows.canvas.marker(x, rows.y(row), series, 1 if series else 1.45)
    return rows.finish(title, unit, 1)


def waterfall(title: str, start: tuple[str, float], steps: Mapping[str, float], end: tuple[str, float]) -> Chart:
    levels = list(accumulate(steps.values(), initial=start[1]))
    rows = _Rows([start[0], *steps, end[0]], [], [0, *levels, end[1]], CHANGE, as_bars=True)
    bars = [
        (0.0, start[1], change(start[1]), 1),
        *(
            (level, level + move, points(move), 2 if move > 0 else 0)
            for level, move in zip(levels, steps.values(), strict=False)
        ),
        (0.0, end[1], change(end[1]), 1),
    ]
    for row, (begin, finish, text, series) in enumerate(bars):
        y = rows.y(row)
        if row < len(bars) - 1:
            rows.canvas.line([(rows.x(finish), y), (rows.x(finish), rows.y(row + 1))], "link")
        rows.canvas.box((rows.x(begin), rows.x(finish)), (y - 7, y + 7), series)
        rows.canvas.text(rows.x(max(begin, finish)) + 4, y, text, "start")
    return rows.finish(title, "Change; steps in percentage points", 0)


class _Plot:
    """A chart with figures up the side."""

    def __init__(self, names: Sequence[str], xs: Sequence[float], ys: Sequence[float], style: Style) -> None:
        self.canvas = Canvas(NARROW)
        top = self.canvas.legend(names) + 6
        self.bottom = top + 150
        self.y = Axis(ys, self.bottom, top, 1 if style is COUNT else 0.001)
        left = 26 + LETTER_WIDTH * max(len(style.write(tick)) for tick in self.y.ticks)
        self.left, self.right = left, NARROW - 14.0
        self._low, self._span = min(xs), (max(xs) - min(xs)) or 1
        for tick in self.y.ticks:
            self.canvas.line([(left, self.y(tick)), (self.right, self.y(tick))], "grid")
            self.canvas.text(left - 4, self.y(tick), style.write(tick), "end", "tick")
        self.canvas.line([(left, self.bottom), (self.right, self.bottom)], "axis")

    def x(self, value: float) -> float:
        return self.left + 10 + (value - self._low) / self._span * (self.right - self.left - 20)

    def finish(self, title: str, ticks: Mapping[float, str], x_unit: str, y_unit: str) -> Chart:
        room = LETTER_WIDTH * max(map(len, ticks.values())) + 8
        last = -math.inf
        for tick, text in sorted(ticks.items()):
            if self.x(tick) - last >= room:
                last = self.x(tick)
                self.canvas.line([(last, self.bottom), (last, self.bottom + 3)], "axis")
                self.canvas.text(last, self.bottom + 11, text, kind="tick")
        self.canvas.text((self.left + self.right) / 2, self.bottom + 26, x_unit, kind="tick")
        self.canvas.text(7, self.bottom - 75, y_unit, kind="tick", turned=True)
        return self.canvas.chart(title, self.bottom + 35)


def month_of(day: date) -> int:
    """Where a period is drawn on an axis of months."""
    return 12 * day.year + day.month - 1


def month_tick(month: float) -> str:
    return f"{month % 12 + 1:.0f}/{month // 12:.0f}"


def lines(
    title: str, series: Sequence[Series], tick: Callable[[float], str], units: tuple[str, str], style: Style
) -> Chart | None:
    series = [each for each in series if each.dots]
    if not series:
        return None
    xs, ys = zip(*(point for each in series for point in (*each.dots, *each.curve)), strict=True)
    plot = _Plot([each.name for each in series], xs, ys, style)
    for number, each in enumerate(series):
        plot.canvas.line([(plot.x(x), plot.y(y)) for x, y in each.curve], f"curve c{number % 3}")
        for x, y in each.dots:
            plot.canvas.marker(plot.x(x), plot.y(y), number, 0.8)
    return plot.finish(title, {x: tick(x) for x in xs}, *units)


def columns(
    title: str, heights: Mapping[int, float], level: tuple[str, float], units: tuple[str, str], style: Style
) -> Chart | None:
    """A column for each year, against a named level."""
    if not heights:
        return None
    plot = _Plot([], [min(heights) - 0.4, max(heights) + 0.4], [0, level[1], *heights.values()], style)
    for year, height in heights.items():
        plot.canvas.box((plot.x(year - 0.3), plot.x(year + 0.3)), (plot.y(0), plot.y(height)), 0)
    plot.canvas.line([(plot.left, plot.y(level[1])), (plot.right, plot.y(level[1]))], "curve c2")
    plot.canvas.text(plot.left + 4, plot.y(level[1]) - 9, f"{level[0]} {style.write(level[1])}", "start", "halo")
    return plot.finish(title, {year: str(year) for year in heights}, *units)


def parallelogram(
    title: str, years: Sequence[tuple[float, float, str]], lean: float, changes: Sequence[tuple[float, float, str]]
) -> Chart:
    """Time runs across in months, and a policy's term upwards.

    Each year is its first and last month and its name. A change is its month, its lean and its label. What follows the
    dates on which policies are written leans by their term, and what follows the days of cover stands upright.
    """
    canvas = Canvas(WIDE)
    first, last = years[0][0], years[-1][1] + lean
    top, bottom = 30.0, 110.0

    def x(month: float) -> float:
        return 22 + (month - first) / (last - first) * (WIDE - 44)

    for y in (top, bottom):
        canvas.line([(x(first), y), (x(last), y)], "axis")
    room = LETTER_WIDTH * max(len(name) for _, _, name in years) + 4
    named = -math.inf
    for start, end, name in years:
        for edge in (start, end):
            canvas.line([(x(edge), bottom), (x(edge + lean), top)], "link")
        if x((start + end) / 2) - named >= room:
            named = x((start + end) / 2)
            canvas.text(named, bottom + 10, name, kind="tick")
    drawn = (change for change in changes if change[0] + change[1] > first and change[0] < last)
    for number, (month, slope, label) in enumerate(drawn):
        # The line is cut off where it leaves the years.
        heights = (max(0, (first - month) / slope), min(1, (last - month) / slope)) if slope else (0, 1)
        ends = [(x(month + slope * height), bottom + (top - bottom) * height) for height in heights]
        canvas.line(ends, "curve c1")
        canvas.text(ends[1][0], top - 8 - 12 * (number % 2), label)
    canvas.text(9, (top + bottom) / 2, "Term expired", kind="tick", turned=True)
    return canvas.chart(title, bottom + 20)


def factors_over_volume(
    title: str, labels: Sequence[str], figures: Figures, volume: tuple[str, Sequence[float]]
) -> Chart:
    """For each level, a marker for each series, above a bar of its volume."""
    canvas = Canvas(NARROW)
    top = canvas.legend(list(figures)) + 6
    middle, bottom = top + 120, top + 175
    y, height = Axis(_given(figures), middle, top, 0.01), Axis([0, *volume[1]], bottom, middle + 16, 1, most_steps=1)
    factors = plain(decimals_needed(y.ticks, least=1))
    ticks = {y(tick): factors.write(tick) for tick in y.ticks} | {height(t): _short(t) for t in height.ticks if t >= 0}
    left = 24 + LETTER_WIDTH * max(map(len, ticks.values()))
    for place, text in ticks.items():
        canvas.line([(left, place), (NARROW - 6, place)], "grid")
        canvas.text(left - 4, place, text, "end", "tick")
    canvas.text(7, (top + middle) / 2, "Factor", kind="tick", turned=True)
    canvas.text(7, bottom - 20, volume[0], kind="tick", turned=True)

    pitch = (NARROW - 6 - left) / len(labels)
    texts = [text if len(text) <= _LONGEST_TICK else f"{text[: _LONGEST_TICK - 1]}…" for text in labels]
    longest = LETTER_WIDTH * max(map(len, texts))
    is_turned = longest > pitch
    for level, (text, size, *values) in enumerate(zip(texts, volume[1], *figures.values(), strict=True)):
        x, apart = left + pitch * (level + 0.5), min(pitch / 4, 8)
        canvas.box((x - pitch * 0.36, x + pitch * 0.36), (height(0), height(size)), "volume")
        placed = {n: (x + apart * (n - (len(values) - 1) / 2), y(value)) for n, value in enumerate(values)}
        canvas.line(placed.values(), "link")
        for series, point in placed.items():
            canvas.marker(*point, series, 0.85 if pitch > 16 else 0.6)
        canvas.text(x, bottom + (5 if is_turned else 10), text, "end" if is_turned else "middle", "tick", is_turned)
    canvas.line([(left, height(0)), (NARROW - 6, height(0))], "axis")
    return canvas.chart(title, bottom + (longest + 10 if is_turned else 20))


def _short(amount: float) -> str:
    size, letter = next(((s, letter) for s, letter in ((1e9, "B"), (1e6, "M"), (1e3, "K")) if amount >= s), (1, ""))
    return f"{amount / size:g}{letter}"


def histogram(title: str, changes: Sequence[float], units: tuple[str, str]) -> Chart:
    width = Axis(changes, 0, 1, 0.005, most_steps=22).step
    return banded(title, Counter(math.floor(each / width + 1e-9) for each in changes), width, units)


def banded(title: str, counts: Mapping[int, int], width: float, units: tuple[str, str]) -> Chart:
    """Each count is of the changes from its key times the width, up to the next."""
    edges = range(min(counts), max(counts) + 2)
    every = next(step for step in (1, 2, 5, math.ceil(len(edges) / 5)) if len(edges) <= 6 * step + 1)
    plot = _Plot([], [edges[0], edges[-1]], [0, *counts.values()], COUNT)
    for edge, count in counts.items():
        plot.canvas.box((plot.x(edge), plot.x(edge + 1)), (plot.y(0), plot.y(count)), 0)
    return plot.finish(title, {edge: change(edge * width) for edge in edges[-edges[0] % every :: every]}, *units)
