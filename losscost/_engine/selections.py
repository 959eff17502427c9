"""Finds which selection applies where, by running the macro `selection`."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Generic, TypeVar

from .compiler import SELECTIONS
from .evaluator import unrounded_models

T = TypeVar("T")

# What a selection is for: its outer code, its inner code and its key. In a row of the selections, '' stands for any.
# Each kind says what its two codes are, such as a line and a coverage, or a coverage and a part.
Address = tuple[str, str, str]
_Row = tuple[str, str, str, str]

# The columns of `raw.selections` that the models read, when they are compiled for no kind in particular.
SELECTIONS_SHAPE = "name varchar, line varchar, coverage varchar, key varchar, value double"

# A code that no row of a name spells out finds what '' finds, so these are all the look-ups that can differ.
_EVERY_LOOK_UP = """
    select name, line, coverage, key, {}::integer as position,
    from (select distinct name, unnest([line, '']) as line from raw.selections)
    inner join (select distinct name, unnest([coverage, '']) as coverage from raw.selections) using (name)
    inner join (select distinct name, unnest([key, '']) as key from raw.selections) using (name)
"""


class InForce(Generic[T]):
    """Finds the selection that wins at an address. `rows` may hold anything, by each selection's name and address."""

    def __init__(self, rows: Mapping[tuple[str, Address], T]) -> None:
        keys = sorted(rows)
        self._rows = [rows[key] for key in keys]
        self._positions = _look_up(tuple((name, *address) for name, address in keys))
        self._spelled = {(name, place, code) for name, address in rows for place, code in enumerate(address)}

    def find(self, name: str, asked: Address) -> T | None:
        codes = (code if (name, place, code) in self._spelled else "" for place, code in enumerate(asked))
        position = self._positions.get((name, *codes))
        return None if position is None else self._rows[position]


@lru_cache(maxsize=16)
def _look_up(rows: tuple[_Row, ...]) -> dict[tuple[str, ...], int | None]:
    """Each row is given its position as its value, so the macro's answer says which row wins."""
    with unrounded_models() as models:
        models.give_rows("raw.selections", SELECTIONS_SHAPE, ((*row, position) for position, row in enumerate(rows)))
        models.table(SELECTIONS)
        winner = models.compiler.macro("selection", "*", "line", "coverage", "key", fills=["name"])
        return {found[:-1]: found[-1] for found in models.connection.sql(_EVERY_LOOK_UP.format(winner)).fetchall()}
