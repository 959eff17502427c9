"""What a stored run comes to, in a few lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._kinds import kind_of
from losscost._warehouse.read import belongs_to


@dataclass(frozen=True)
class Headlines:
    """The table's first row is its headings. Each warning is its sentence alone, without the rows that it is about."""

    title: str
    table: Sequence[Sequence[str]]
    warnings: list[str]


def read_headlines(warehouse: Connection, key: RunKey) -> Headlines:
    [(title,)] = warehouse.sql(f"select title from runs where {belongs_to(key)}").fetchall()
    warnings = warehouse.sql(f"select message from run_warnings where {belongs_to(key)} order by all").fetchall()
    return Headlines(
        f"{title} ({key.review}, {key.quarter}, {key.scenario})",
        kind_of(warehouse, key).headlines(warehouse, key),
        [_in_brief(warning) for (warning,) in warnings],
    )


def _in_brief(warning: str) -> str:
    sentence, _, rows = warning.partition("\n")
    return f"{sentence} The report has the details." if rows else sentence
