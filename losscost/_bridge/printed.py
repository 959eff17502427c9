"""Bridges rounded for print, so that each row adds up as it is read."""

from collections.abc import Sequence
from dataclasses import replace

from losscost._kernels.rounding import round_half_away

from .steps import INDICATION
from .walk import Bridge, Row


def shown(fraction: float) -> float:
    return float(round_half_away(fraction, 3))


def shown_move(row: Row) -> float:
    return round(shown(row.end) - shown(row.start), 3)


def shown_steps(row: Row, steps: Sequence[str]) -> dict[str, float]:
    """The last step also takes the rounding of the figures shown."""
    moves = {step: shown(row.moves[step]) for step in steps[:-1]}
    return moves | {steps[-1]: round(shown_move(row) - sum(moves.values()), 3)}


def following(indicated: Bridge, adopted: Bridge) -> Bridge:
    """The indication moves as its own bridge prints it, so that rounding for print never passes for judgment."""
    moves = {(row.line, row.coverage): shown_move(row) for row in indicated.rows}
    rows = (replace(row, moves={**row.moves, INDICATION: moves[row.line, row.coverage]}) for row in adopted.rows)
    return replace(adopted, rows=tuple(rows))


def heading(step: str) -> str:
    return step[0].upper() + step[1:]
