"""Drawing on an SVG canvas: axes with round ticks, and markers that differ in shape as well as colour."""

import math
from collections.abc import Iterable, Sequence
from html import escape

from .document import Chart

NARROW, WIDE = 360, 440
# Of 11-pixel text, on the generous side.
LETTER_WIDTH = 5.9
_MARKERS = (
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "M-3.5-3.5h7v7h-7z",
    "M0-4.5l4.5 8h-9z",
    "M0-5l4.5 5l-4.5 5l-4.5-5z",
    "M0 4.5l4.5-8h-9z",
    "M-4-1.5h2.5v-2.5h3v2.5h2.5v3h-2.5v2.5h-3v-2.5h-2.5z",
)


class Axis:
    """A linear scale from the round number under the values to the one above them."""

    def __init__(self, values: Iterable[float], start: float, end: float, finest: float, most_steps: int = 5) -> None:
        given = list(values)
        low, high = min(given), max(given)
        rough = max((high - low) / most_steps, finest)
        size = 10.0 ** math.floor(math.log10(rough))
        self.step = next(size * multiple for multiple in (1, 2, 5, 10) if size * multiple >= rough * 0.999)
        first, last = math.floor(low / self.step + 1e-9), math.ceil(high / self.step - 1e-9)
        if first == last:
            first, last = first - 1, last + 1
        self.ticks = [tick * self.step for tick in range(first, last + 1)]
        self.start, self.end = start, end

    def __call__(self, value: float) -> float:
        return self.start + (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0]) * (self.end - self.start)


class Canvas:
    def __init__(self, width: int) -> None:
        self.width = width
        self._parts: list[str] = []

    def text(self, x: float, y: float, text: str, anchor: str = "middle", kind: str = "", turned: bool = False) -> None:
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if turned else ""
        self._parts.append(f'<text x="{x:.1f}" y="{y + 4:.1f}" class="{anchor} {kind}"{turn}>{escape(text)}</text>')

    def line(self, points: Iterable[tuple[float, float]], kind: str) -> None:
        self._parts.append(f'<polyline class="{kind}" points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in points)}"/>')

    def box(self, x: tuple[float, float], y: tuple[float, float], series: int | str) -> None:
        """A name in place of the series' number is a class of the style sheet."""
        kind = series if isinstance(series, str) else f"s{series}"
        size = f'width="{max(abs(x[1] - x[0]), 0.8):.1f}" height="{max(abs(y[1] - y[0]), 0.8):.1f}"'
        self._parts.append(f'<rect class="{kind}" x="{min(x):.1f}" y="{min(y):.1f}" {size}/>')

    def marker(self, x: float, y: float, series: int, scale: float = 1) -> None:
        series %= len(_MARKERS)
        place = f"translate({x:.1f} {y:.1f})scale({scale})"
        self._parts.append(f'<path class="s{series}" transform="{place}" d="{_MARKERS[series]}"/>')

    def legend(self, names: Sequence[str], as_boxes: bool = False) -> float:
        """Gives the height that it took."""
        x, y = 4.0, 8.0
        for series, name in enumerate(names):
            width = 26 + len(name) * LETTER_WIDTH
            if x + width > self.width + 12 and series:
                x, y = 4, y + 15
            if as_boxes:
                self.box((x, x + 9), (y - 4.5, y + 4.5), series)
            else:
                self.marker(x + 4, y, series)
            self.text(x + 14, y, name, "start")
            x += width
        return y + 14 if names else 4

    def chart(self, title: str, height: float) -> Chart:
        size = f'viewBox="0 0 {self.width} {height:.0f}" style="max-width:{self.width * 1.1:.0f}px"'
        opening = f'<svg {size} role="img" aria-label="{escape(title)}">'
        return Chart(title, f"{opening}{''.join(self._parts)}</svg>")
