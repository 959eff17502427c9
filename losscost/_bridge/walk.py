"""Walks from one run to another, taking over one group of the later run's figures at each step.

Each kind restates its indication without rounding, as a function of which steps have been taken. The published figures
differ from the two ends of that walk only by rounding, which is the last step.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from losscost._database import Connection
from losscost._errors import ReviewError
from losscost._intake.declaration import AUTO
from losscost._paths import RunKey
from losscost._warehouse.read import belongs_to

from . import auto, package
from .steps import INDICATION, MIX, OVERALL, ROUNDING, Changes, Subject


@dataclass(frozen=True)
class Row:
    """start + the moves = end, as fractions. The overall row has line and coverage `all`; package lines are empty.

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


def bridge(connection: Connection, before: RunKey, after: RunKey) -> Bridge:
    """The move in the indicated change. Raises a ReviewError if the runs cannot be compared."""
    kind = auto if _is_auto(connection, before, after) else package
    first, last = kind.published(connection, before).indicated, kind.published(connection, after).indicated
    restate = kind.restatement(connection, before, after)
    walk = [restate(kind.STEPS[:taken]) for taken in range(len(kind.STEPS) + 1)]
    steps = (*kind.STEPS, ROUNDING)

    def moves(subject: Subject) -> Sequence[float]:
        start, end = first.get(subject, 0.0), last.get(subject, 0.0)
        if subject not in first or subject not in last:
            return [end - start if step == MIX else 0.0 for step in steps]
        path = [changes[subject] for changes in walk]
        return [*(later - earlier for earlier, later in pairwise(path)), (end - path[-1]) - (start - path[0])]

    rows = [_row(subject, first, last, steps, moves(subject)) for subject in _subjects(first, last)]
    return Bridge("indicated", steps, tuple(rows))


def adopted_bridge(connection: Connection, before: RunKey, after: RunKey) -> Bridge:
    """The move in the filed or capped change: that of the indication, and that of the gap between the two."""
    kind = auto if _is_auto(connection, before, after) else package
    first, last = kind.published(connection, before), kind.published(connection, after)
    steps = (INDICATION, kind.ADOPTION_STEP)

    def moves(subject: Subject) -> Sequence[float]:
        indication = last.indicated.get(subject, 0.0) - first.indicated.get(subject, 0.0)
        return [indication, last.adopted.get(subject, 0.0) - first.adopted.get(subject, 0.0) - indication]

    subjects = _subjects(first.adopted, last.adopted)
    rows = [_row(subject, first.adopted, last.adopted, steps, moves(subject)) for subject in subjects]
    return Bridge(kind.ADOPTED, steps, tuple(rows))


def _is_auto(connection: Connection, before: RunKey, after: RunKey) -> bool:
    kinds = []
    for key in (before, after):
        found = connection.sql(f"select kind from main.runs where {belongs_to(key)}").fetchone()
        if found is None:
            raise ReviewError(f"The warehouse has no run of {key.review} for {key.quarter}, scenario {key.scenario}.")
        kinds.append(found[0])
    if kinds[0] != kinds[1]:
        raise ReviewError(f"One run is a {kinds[0]} review and the other a {kinds[1]} one, so they cannot be compared.")
    return bool(kinds[0] == AUTO)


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
