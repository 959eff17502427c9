"""Which selection applies where, as the macro `selection` finds it."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Generic, TypeVar

from .bench import open_bench

T = TypeVar("T")

# A line, a coverage and a key. In a row of the selections, '' stands for any.
Address = tuple[str, str, str]
_Row = tuple[str, str, str, str]

# A code that no row of a name spells out finds what '' finds, so these are all the look-ups that can differ.
_EVERY_LOOK_UP = """
    select
        name, line, coverage, key,
        {{ selection('*', 'line', 'coverage', 'key', fills=['name']) }}::integer as position,
    from (select distinct name, unnest([line, '']) as line from raw.selections)
    inner join (select distinct name, unnest([coverage, '']) as coverage from raw.selections) using (name)
    inner join (select distinct name, unnest([key, '']) as key from raw.selections) using (name)
"""
_LOOK_UP = re.compile(r"""stg_selections"?\s+where selection_name (?:=|glob) '(\w*)""")


def names_looked_up(sql: str) -> tuple[str, ...]:
    """What the names that a model's SQL can look up start with. If it reads the selections any other way, ''."""
    starts = _LOOK_UP.findall(sql)
    return tuple(starts) if len(starts) == sql.count("stg_selections") else ("",)


class InForce(Generic[T]):
    """`rows` holds anything by the name and address of its selection."""

    def __init__(self, rows: Mapping[tuple[str, Address], T]) -> None:
        self._rows = list(rows.values())
        self._positions = _look_up(tuple((name, *address) for name, address in rows))
        self._spelled = {(name, place, code) for name, address in rows for place, code in enumerate(address)}

    def find(self, name: str, asked: Address) -> T | None:
        codes = (code if (name, place, code) in self._spelled else "" for place, code in enumerate(asked))
        position = self._positions.get((name, *codes))
        return None if position is None else self._rows[position]


@lru_cache(maxsize=16)
def _look_up(rows: tuple[_Row, ...]) -> dict[tuple[str, ...], int | None]:
    """Each row is given its position as its value, so the macro's answer says which row wins."""
    with open_bench() as bench:
        bench.select((*row, position) for position, row in enumerate(rows))
        bench.define("look_ups", _EVERY_LOOK_UP)
        return {found[:-1]: found[-1] for found in bench.connection.sql("from look_ups").fetchall()}
