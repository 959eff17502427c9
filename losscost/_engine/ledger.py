"""Records what each table was made from, so that a later evaluation redoes only what its changes reach.

A table's recipe is a digest of how it is made and of the fingerprints of the tables that it reads. Its fingerprint is a
digest of its rows. A table is made again when its recipe changes, and if it comes out the same, the change stops there.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from losscost._base.database import Connection, literal
from losscost._base.digests import digest

T = TypeVar("T")

# A bigger table is known by its recipe, since reading every row would cost more than it saves.
_MOST_ROWS_COMPARED = 5_000
# The tables that each query names, by the query.
_NAMED: dict[str, list[str]] = {}


@dataclass
class _Entry:
    recipe: str
    fingerprint: str
    facts: dict[object, Any] = field(default_factory=dict)


class Ledger:
    """The record of one database. Unless it `is_kept` for a later evaluation, no time is spent on comparing rows."""

    def __init__(self, is_kept: bool = False) -> None:
        self.is_kept = is_kept
        self._entries: dict[str, _Entry] = {}
        self._answers: dict[object, tuple[str, Any]] = {}

    def recipe(self, method: object, reads: Iterable[str]) -> str:
        return digest(method, [self._entries[table].fingerprint if table in self._entries else "" for table in reads])

    def is_current(self, table: str, recipe: str) -> bool:
        return table in self._entries and self._entries[table].recipe == recipe

    def forget(self, tables: Iterable[str]) -> None:
        """Forget some tables. Do so before touching them, so that none seems current after a failure."""
        for table in tables:
            self._entries.pop(table, None)

    def note(self, connection: Connection, table: str, recipe: str) -> None:
        """Record a table that has just been made."""
        fingerprint = recipe
        if self.is_kept and connection.execute(f"select count(*) from {table}").fetchall()[0][0] <= _MOST_ROWS_COMPARED:
            rows = connection.execute(f"from {table}").fetchall()
            fingerprint = digest(connection.description, sorted(map(repr, rows)))
        self._entries[table] = _Entry(recipe, fingerprint)

    def stamp(self, table: str, recipe: str) -> None:
        """Record a table without reading it. It counts as changed whenever its recipe has."""
        if not self.is_current(table, recipe):
            self._entries[table] = _Entry(recipe, recipe)

    def facts(self, table: str) -> dict[object, Any]:
        """Give what has been found out about a table's rows. It is emptied when the table is made again."""
        return self._entries[table].facts if table in self._entries else {}

    def fact(self, table: str, topic: object, find: Callable[[], T]) -> T:
        """Find something that depends on one table's rows alone, unless it is already known."""
        facts = self.facts(table)
        if topic not in facts:
            facts[topic] = find()
        found: T = facts[topic]
        return found

    def forget_answer(self, question: object) -> None:
        self._answers.pop(question, None)

    def answer(self, connection: Connection, question: object, sql: str, find: Callable[[], T]) -> T:
        """Find something that depends only on the tables that a query names, unless none of them has changed.

        A ledger that is not kept serves one evaluation, in which no table changes once a question has read it.
        """
        recipe = self.recipe(None, tables_named(connection, sql)) if self.is_kept else ""
        if question not in self._answers or self._answers[question][0] != recipe:
            self._answers[question] = recipe, find()
        found: T = self._answers[question][1]
        return found


def tables_named(connection: Connection, sql: str) -> list[str]:
    """List the tables that a query reads, as DuckDB's parser finds them."""
    if sql not in _NAMED:
        found = set()

        def note(node: dict[str, Any]) -> dict[str, Any]:
            if node.get("type") == "BASE_TABLE":
                found.add(".".join(filter(None, [node["schema_name"], node["table_name"]])).lower())
            return node

        [(tree,)] = connection.execute(f"select json_serialize_sql({literal(sql)})").fetchall()
        if error := json.loads(tree, object_hook=note).get("error_message"):
            raise RuntimeError(f"{error}, in: {sql}")
        _NAMED[sql] = sorted(found)
    return _NAMED[sql]
