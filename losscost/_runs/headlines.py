"""Says in a few lines what a stored run, or a draft, comes to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from losscost._base.database import Connection
from losscost._base.finding import STOP, Finding
from losscost._base.paths import RunKey
from losscost._base.wording import printable
from losscost._bridge.stored import base_of
from losscost._kinds import kind_of
from losscost._kinds.kind import Kind
from losscost._warehouse.read import belongs_to, newest_run

from .run_tables import open_warnings
from .snapshot import Snapshot, as_warehouse

# Of each warning.
LINES_SHOWN = 4


@dataclass(frozen=True)
class Headlines:
    """The table's first row is its headings. The warnings are those not accepted."""

    title: str
    table: Sequence[Sequence[str]]
    warnings: list[Finding]
    # What else in the warehouse could be taken for this run's results, or misread beside them.
    remarks: list[str]

    @property
    def stops(self) -> list[Finding]:
        """Only a draft can have an open stop. It is shown before the figures, which it puts in doubt."""
        return [each for each in self.warnings if each.level == STOP]

    @property
    def cautions(self) -> list[Finding]:
        return [each for each in self.warnings if each.level != STOP]


def read_headlines(warehouse: Connection, key: RunKey) -> Headlines:
    [(title,)] = warehouse.sql(f"select title from runs where {belongs_to(key)}").fetchall()
    return Headlines(
        f"{title} ({key.review}, {key.quarter}, {key.scenario})",
        kind_of(warehouse, key).headlines(warehouse, key),
        open_warnings(warehouse, belongs_to(key)),
        [printable(remark) for remark in _remarks(warehouse, key)],
    )


def draft_headlines(run: Snapshot, kind: Kind, key: RunKey) -> Headlines:
    with as_warehouse({name: run[name] for name in headline_tables(kind)}) as warehouse:
        found = read_headlines(warehouse, key)
    return replace(found, title=f"Draft: {found.title}")


def headline_tables(kind: Kind) -> list[str]:
    return ["runs", "run_warnings", *kind.headline_tables]


def _remarks(warehouse: Connection, key: RunKey) -> Iterator[str]:
    if (base := base_of(warehouse, key)) and base.remark:
        yield base.remark
    if (newest := newest_run(warehouse, key.review)) and newest.quarter > key.quarter:
        yield (
            f"The warehouse also holds the later quarter {newest.quarter}, which is the one that `latest` and the list "
            "of reviews show. If it was run by mistake, `losscost remove` takes it away."
        )
