"""The bridges between two runs, as tables for a terminal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._base.text_table import text_table
from losscost._base.wording import change, listed
from losscost._bridge.printed import following, heading, shown, shown_move, shown_steps
from losscost._bridge.steps import CURRENT_FACTORS, EXPENSE, MIX, OVERALL, Bridging, Subject
from losscost._bridge.walk import Bridge, Row, bridges_between
from losscost._kinds import kind_of

_MOST_BRIDGED = 30
_SHOWN_IF_MOVED = (EXPENSE, CURRENT_FACTORS, MIX)
# A Windows terminal opens with 120 columns.
_WIDEST = 119


@dataclass(frozen=True)
class Bridged:
    """`walks` has the bridge of the indicated change, and then that of the one adopted, as far as there are any."""

    kind: Bridging
    walks: Sequence[Bridge]
    names: Mapping[Subject, str]

    @classmethod
    def between(cls, runs: Connection, before: RunKey, after: RunKey) -> "Bridged":
        kind = kind_of(runs, before, after).bridging().between(runs, before, after)
        walks = bridges_between(kind, runs, before, after)
        names = {**kind.names(runs, before), **kind.names(runs, after)}
        return cls(kind, [*walks[:1], *(following(walks[0], walk) for walk in walks[1:])], names)


def ends_of(row: Row) -> tuple[str, str]:
    return "new" if row.is_new else change(row.start), "dropped" if row.is_dropped else change(row.end)


def has_moved(row: Row, steps: Sequence[str]) -> bool:
    """Steps too small to print may still carry the change past a half."""
    is_whole = len(steps) == len(row.moves)
    return any(shown(row.moves[step]) for step in steps) or (is_whole and shown_move(row) != 0)


def bridge_table(walk: Bridge, names: Mapping[Subject, str], only_moved: bool = False) -> str:
    """One that would be too wide leaves out the steps that moved nothing, and names them underneath."""
    rows = [row for row in walk.rows[:-1] if not only_moved or has_moved(row, walk.steps)]
    if len(walk.rows) == 2 and _figures(walk.rows[0], walk.steps) == _figures(walk.overall, walk.steps):
        rows = []  # The one coverage would only repeat the overall row.
    still = [step for step in walk.steps[:-1] if not any(shown(row.moves[step]) for row in walk.rows)]
    steps = [step for step in walk.steps if step not in still or step not in _SHOWN_IF_MOVED]
    text = _drawn(rows, walk.overall, steps, names)
    if len(text.partition("\n")[0]) > _WIDEST and (left_out := [step for step in steps if step in still]):
        text = _drawn(rows, walk.overall, [step for step in steps if step not in still], names)
        text += f"\n  No move from {listed(left_out, 'or', most=len(left_out))}."
    return text


def _drawn(rows: Sequence[Row], overall: Row, steps: Sequence[str], names: Mapping[Subject, str]) -> str:
    """Of many rows, it has those that move most. The report has them all."""
    largest = rows
    if len(rows) >= _MOST_BRIDGED:
        largest = sorted(rows, key=lambda row: -abs(row.end - row.start))[: _MOST_BRIDGED // 2]
    table = [("", "From", *map(heading, steps), "To")]
    for row in (*largest, overall):
        name = "Overall" if (row.line, row.coverage) == OVERALL else names[row.line, row.coverage]
        table.append((name, *_figures(row, steps)))
    if rest := len(rows) - len(largest):
        table.insert(-1, (f"and {rest:,} more", *[""] * (len(steps) + 2)))
    return text_table(table)


def _figures(row: Row, steps: Sequence[str]) -> list[str]:
    start, end = ends_of(row)
    return [start, *map(change, shown_steps(row, steps).values()), end]
