"""What each table of a build was made from, so that a later run on that build redoes only what its changes reach.

A table's recipe is a digest of how it is made and of the fingerprints of the tables that it reads. Its fingerprint is a
digest of its rows. A table is made again when its recipe changes, and if it comes out the same, the change stops there.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from losscost._base.database import Connection
from losscost._base.digests import digest
from losscost._intake.load import Memory

T = TypeVar("T")

# A bigger table is known by its recipe, since reading every row would cost more than it saves.
_MOST_ROWS_COMPARED = 50_000


@dataclass
class _Entry:
    recipe: str
    fingerprint: str
    facts: dict[str, Any] = field(default_factory=dict)


class Ledger:
    """Unless `is_kept`, the build ends with its run, so nothing is noted and no table is ever current."""

    def __init__(self, is_kept: bool) -> None:
        self.is_kept = is_kept
        self.intake = Memory() if is_kept else None
        # The kind and form of the review whose tables the build holds.
        self.shape: tuple[str, str] | None = None
        self._entries: dict[str, _Entry] = {}
        self._answers: dict[object, tuple[str, Any]] = {}

    def recipe(self, method: str, reads: Iterable[str]) -> str:
        """A table that the review has no use for may be named among the `reads`, for the lineage, and is not built."""
        return digest(method, [self._entries[table].fingerprint if table in self._entries else "" for table in reads])

    def is_current(self, table: str, recipe: str) -> bool:
        return table in self._entries and self._entries[table].recipe == recipe

    def forget(self, tables: Iterable[str] | None = None) -> None:
        """Call it before the tables are touched, so that a failure leaves none that passes for current."""
        for table in list(self._entries) if tables is None else tables:
            self._entries.pop(table, None)

    def note(self, connection: Connection, table: str, recipe: str, method: str = "") -> None:
        """The table has just been made. Another `method` may give the same text in other types."""
        if self.is_kept:
            [(count, rows)] = connection.execute(f"""
                select count(*), sha256(string_agg(cells, chr(10) order by cells))
                from (select to_json(t)::varchar as cells from (from {table} limit {_MOST_ROWS_COMPARED + 1}) as t)
            """).fetchall()
            self._entries[table] = _Entry(recipe, recipe if count > _MOST_ROWS_COMPARED else digest(method, rows))

    def stamp(self, table: str, stamp: str) -> None:
        """The table's rows follow from something whose digest this is."""
        if self.is_kept and not self.is_current(table, stamp):
            self._entries[table] = _Entry(stamp, stamp)

    def answer(self, question: object, sql: str, find: Callable[[], T]) -> T:
        """Something that depends only on the tables that some SQL names. It is found again if one has changed."""
        if not self.is_kept:
            return find()
        words = set(re.findall(r"\w+", sql.lower()))
        recipe = self.recipe(sql, sorted(table for table in self._entries if table.rpartition(".")[2] in words))
        if question not in self._answers or self._answers[question][0] != recipe:
            self._answers[question] = recipe, find()
        found: T = self._answers[question][1]
        return found

    def fact(self, table: str, topic: str, find: Callable[[], T]) -> T:
        """Something that depends on the table's rows alone. It is found once each time that the table is made."""
        facts = self._entries[table].facts if table in self._entries else {}
        if topic not in facts:
            facts[topic] = find()
        found: T = facts[topic]
        return found
