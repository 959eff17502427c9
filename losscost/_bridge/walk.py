"""Walks from one run to another, taking over one group of the later run's figures at each step.

At each step the kind's own models evaluate that mixture, without rounding. The published figures differ from the two
ends of the walk only by rounding, which is the last step.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from losscost._base.database import Connection
from losscost._base.paths import RunKey

from .steps import INDICATION, MIX, OVERALL, ROUNDING, Bridging, Changes, Subject

INDICATED = "indicated"


@dataclass(frozen=True)
class Row:
    """start + the moves = end, as fractions. The overall row has line and coverage `all`; a kind may have no lines.

    A coverage that one run does not review counts as no change there, and its whole move is `mix`.
    """

    line: str
    coverage: str
    start: float
    moves: Mapping[str, float]
    end: float
    is_new: bool = False
    is_dropped: bool = False


@dataclass(frozen=True)
class Bridge:
    """`measure` names the change that is bridged: indicated, filed or capped. The overall row is the last."""

    measure: str
    steps: tuple[str, ...]
    rows: tuple[Row, ...]

    @property
    def overall(self) -> Row:
        return self.rows[-1]


def bridge(kind: Bridging, connection: Connection, before: RunKey, after: RunKey) -> Bridge:
    """The move in the indicated change. Raises a ReviewError if a mixture of the runs has no answer."""
    first, last = kind.published(connection, before).indicated, kind.published(connection, after).indicated
    evaluate = kind.mixer(connection, before, after)
    walk = [evaluate(kind.steps[:taken]) for taken in range(len(kind.steps) + 1)]
    steps = (*kind.steps, ROUNDING)

    def moves(subject: Subject) -> Sequence[float]:
        start, end = first.get(subject, 0.0), last.get(subject, 0.0)
        if subject not in first or subject not in last:
            return [end - start if step == MIX else 0.0 for step in steps]
        path = [changes[subject] for changes in walk]
        return [*(later - earlier for earlier, later in pairwise(path)), (end - path[-1]) - (start - path[0])]

    rows = [_row(subject, first, last, steps, moves(subject)) for subject in _subjects(first, last)]
    return Bridge(INDICATED, steps, tuple(rows))


def adopted_bridge(kind: Bridging, connection: Connection, before: RunKey, after: RunKey) -> Bridge:
    """The move in the filed or capped change: that of the indication, and that of the gap between the two."""
    first, last = kind.published(connection, before), kind.published(connection, after)
    steps = (INDICATION, kind.adoption_step)

    def moves(subject: Subject) -> Sequence[float]:
        indication = last.indicated.get(subject, 0.0) - first.indicated.get(subject, 0.0)
        return [indication, last.adopted.get(subject, 0.0) - first.adopted.get(subject, 0.0) - indication]

    subjects = _subjects(first.adopted, last.adopted)
    rows = [_row(subject, first.adopted, last.adopted, steps, moves(subject)) for subject in subjects]
    return Bridge(kind.adopted, steps, tuple(rows))


def bridges_between(kind: Bridging, connection: Connection, before: RunKey, after: RunKey) -> list[Bridge]:
    """That of the indicated change, and then that of the one adopted, as far as the runs have them."""
    walks = [bridge, adopted_bridge] if kind.adopted else [bridge]
    return [walk(kind, connection, before, after) for walk in walks if kind.steps]


def _subjects(first: Changes, last: Changes) -> list[Subject]:
    return [*(subject for subject in {**last, **first} if subject != OVERALL), OVERALL]


def _row(subject: Subject, first: Changes, last: Changes, steps: Sequence[str], moves: Sequence[float]) -> Row:
    return Row(
        *subject,
        start=first.get(subject, 0.0),
        moves=dict(zip(steps, moves, strict=True)),
        end=last.get(subject, 0.0),
        is_new=subject not in first,
        is_dropped=subject not in last,
    )
