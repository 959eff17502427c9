"""How a rule fared, and which rows broke it, in plain words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from losscost._base.database import Connection
from losscost._base.warned import MOST_ROWS, Warned
from losscost._intake.findings import listed, printable

from .rules import LAST, Check, Rule

_ROWS_SHOWN = 3
_NAMES_SHOWN = 6


@dataclass(frozen=True)
class Outcome:
    table: str
    rule: Rule
    passed: bool
    offenders: pd.DataFrame

    @property
    def blocks(self) -> bool:
        return self.rule.blocking and not self.passed

    @property
    def warned(self) -> Warned:
        if self.rule.lists_all:
            lines = _listing(self.rule.says, list(self.offenders.itertuples(index=False)))
        else:
            rows = self.offenders.head(MOST_ROWS).to_dict("records")
            about = f"{self.table.removeprefix('raw.')}: " * (self.table != LAST)
            lines = [about + self.rule.says, *map(_describe, rows)]
        unlisted = max(len(self.offenders) - MOST_ROWS, 0)
        return Warned.of(self.rule.warning, list(map(printable, lines[: MOST_ROWS + 1])), unlisted, self.table)

    @property
    def message(self) -> str:
        if self.rule.warning:
            return self.warned.text(_ROWS_SHOWN + 1)
        count = len(self.offenders)
        opening = f"{self.table.removeprefix('raw.')} breaks a rule: {self.rule.says}"
        if not count:
            return f"{opening} It has none."
        rows = [_describe(row) for row in self.offenders.head(_ROWS_SHOWN).to_dict("records")]
        more = [f"and {count - _ROWS_SHOWN:,} more"] if count > _ROWS_SHOWN else []
        return "\n  ".join([opening, *rows, *more])


def rows_tested(connection: Connection, check: Check) -> pd.DataFrame | None:
    """None if the check does not apply to this review."""
    if check.applies != "true" and not connection.execute(f"from raw.review where {check.applies}").fetchall():
        return None
    query = check.query(connection) if callable(check.query) else check.query or f"from {check.table}"
    return connection.execute(f"from ({query}) order by all").df()


def _listing(says: str, rows: Sequence[Sequence[str]]) -> list[str]:
    """The first line may be all that is read, so it names some of those whom it is about: each row's first cell."""
    lines = [": ".join(filter(None, row)) for row in sorted(map(tuple, rows))]
    if len(lines) == 1:
        return [f"{says} ({lines[0].removesuffix('.')}.)"]
    names = [name for name in sorted({row[0] for row in rows}) if name]
    return [f"{says} ({listed(names, 'and', most=_NAMES_SHOWN)}.)" if names else says, *lines]


def _describe(row: dict[Any, Any]) -> str:
    """The columns `whose` and `code` need no name."""
    cells = ((name, _written(value)) for name, value in row.items() if not _is_blank(value))
    return ", ".join(text if name in ("whose", "code") else f"{name} {text}" for name, text in cells)


def _is_blank(value: Any) -> bool:
    return isinstance(value, str) and not value


def _written(value: Any) -> str:
    if pd.isna(value):
        return "empty"
    if isinstance(value, pd.Timestamp):
        return value.date().isoformat()
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"
    return str(value)
