"""What a stored run comes to, in a few lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._base.warned import Warned
from losscost._kinds import kind_of
from losscost._warehouse.read import belongs_to

from .run_tables import open_warnings

# Of each warning.
LINES_SHOWN = 4


@dataclass(frozen=True)
class Headlines:
    """The table's first row is its headings. The warnings are those not accepted."""

    title: str
    table: Sequence[Sequence[str]]
    warnings: list[Warned]


def read_headlines(warehouse: Connection, key: RunKey) -> Headlines:
    [(title,)] = warehouse.sql(f"select title from runs where {belongs_to(key)}").fetchall()
    return Headlines(
        f"{title} ({key.review}, {key.quarter}, {key.scenario})",
        kind_of(warehouse, key).headlines(warehouse, key),
        open_warnings(warehouse, belongs_to(key)),
    )
