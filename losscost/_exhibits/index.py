"""Draws the list of all reviews, as one HTML file that needs nothing else."""

import base64
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from losscost._base.paths import BASE_SCENARIO
from losscost._base.wording import change, points
from losscost._bridge.printed import shown

from .pages import render_page, text_of

_QUARTERS_DRAWN = 12
_WIDTH, _HEIGHT, _MARGIN = 104, 26, 3


class Quarter(NamedTuple):
    name: str
    indicated: float | None
    adopted: float | None


@dataclass
class Standing:
    """`history` has the review's base runs, oldest first. What follows it is about the newest."""

    review: str
    title: str = ""
    state: str = ""
    kind: str = ""
    adopted_as: str = ""
    history: Sequence[Quarter] = ()
    warnings: Sequence[str] = ()
    is_locked: bool = False
    files: Sequence[str] = field(default_factory=list)
    are_files_stale: bool = False
    overdue: str = ""
    failure: str = ""
    failed_at: str = ""

    @property
    def move(self) -> float | None:
        """In the indicated change, since the stored quarter before. As in `diff`, it is between printed figures."""
        last = [quarter.indicated for quarter in self.history[-2:] if quarter.indicated is not None]
        return shown(last[1]) - shown(last[0]) if len(last) == 2 else None

    def link(self, file: str) -> str:
        return "./" + "/".join(
            quote(part, safe="") for part in (self.review, self.history[-1].name, BASE_SCENARIO, file)
        )


def render_index(standings: Sequence[Standing], now: datetime) -> str:
    script = text_of("index.js")
    return render_page(
        "index.html",
        standings=standings,
        now=now,
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        change=change,
        points=points,
        history=_history,
    )


def _history(quarters: Sequence[Quarter]) -> Markup:
    """The indicated change over the last quarters, against a line at 0."""
    known = {each.name: each.indicated for each in quarters[-_QUARTERS_DRAWN:] if each.indicated is not None}
    if not known:
        return Markup()
    low, high = min(0, *known.values()), max(0, *known.values())

    def height(value: float) -> float:
        return round(_MARGIN + (_HEIGHT - 2 * _MARGIN) * (high - value) / (high - low or 1), 1)

    step = (_WIDTH - 2 * _MARGIN) / max(len(known) - 1, 1)
    places = [(round(_WIDTH - _MARGIN - step * back, 1), height(x)) for back, x in enumerate(reversed(known.values()))]
    return Markup(
        '<svg viewBox="0 0 {} {}" role="img"><title>{}</title><line class="grid" x2="100%" y1="{}" y2="{}"/>'
        '<polyline class="curve c0" points="{}"/><circle class="s1" r="2.5" cx="{}" cy="{}"/></svg>'
    ).format(
        *(_WIDTH, _HEIGHT, "\n".join(f"{name}: {change(value)}" for name, value in known.items())),
        *(height(0), height(0), " ".join(f"{x},{y}" for x, y in places), *places[0]),
    )
