"""How a rule fared, and which rows broke it, in plain words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from losscost._intake.findings import listed, printable

from .rules import Rule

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
    def message(self) -> str:
        count = len(self.offenders)
        table = self.table.removeprefix("raw.")
        opening = f"{table} breaks a rule: {self.rule.says}" if self.rule.blocking else f"{table}: {self.rule.says}"
        if not count:
            return f"{opening} It has none."
        if self.rule.lists_all:
            return _listing(self.rule.says, list(self.offenders.itertuples(index=False)))
        rows = [_describe(row) for row in self.offenders.head(_ROWS_SHOWN).to_dict("records")]
        more = [f"and {count - _ROWS_SHOWN:,} more"] if count > _ROWS_SHOWN else []
        return "\n  ".join([opening, *rows, *more])


def _listing(says: str, rows: Sequence[Sequence[str]]) -> str:
    """The first line may be all that is read, so it names some of those whom it is about: each row's first cell."""
    lines = [printable(": ".join(filter(None, row))) for row in sorted(map(tuple, rows))]
    if len(lines) == 1:
        return f"{says} ({lines[0].removesuffix('.')}.)"
    names = [printable(name) for name in sorted({row[0] for row in rows}) if name]
    return "\n  ".join([f"{says} ({listed(names, 'and', most=_NAMES_SHOWN)}.)" if names else says, *lines])


def _describe(row: dict[Any, Any]) -> str:
    return ", ".join(f"{name} {_written(value)}" for name, value in row.items() if not _is_blank(value))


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
