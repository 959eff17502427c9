"""Tests a check, and says in plain words how each rule fared and which rows broke it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import pandas as pd

from losscost._base.database import Connection
from losscost._base.finding import MOST_ROWS, WHOLE, Finding, catalogue, gathered, told
from losscost._base.wording import printable

from .rules import Check, Rule

_ROWS_SHOWN = 3
_NO_ROWS = pd.DataFrame()

# By the number of its rule, each expectation that fails: its column, if it has one, and the rows that fail it.
Failures = dict[int, list[tuple[str | None, list[int]]]]
Tester = Callable[[Check, pd.DataFrame], Failures]


@dataclass(frozen=True)
class Outcome:
    table: str
    rule: Rule
    passed: bool
    offenders: pd.DataFrame = field(default_factory=lambda: _NO_ROWS)

    @property
    def blocks(self) -> bool:
        return self.rule.blocking and not self.passed

    @cached_property
    def findings(self) -> list[Finding]:
        """Give a finding for each level and subject of the rows, if the rule is one that warns."""
        if self.passed or self.rule.blocking:
            return []
        name, found = self.rule.warning, dict[tuple[str, str], list[dict[Any, Any]]]()
        for row in self.offenders.to_dict("records"):
            found.setdefault((row.pop("finding_level", catalogue()[name].level), _subject(row)), []).append(row)
        findings = []
        for (level, subject), rows in found.items():
            sizes = [abs(size) for row in rows if not pd.isna(size := row.pop("size", None))]
            lines = [printable(line) for row in rows[:MOST_ROWS] if (line := _describe(row))]
            count, size = len(rows) if lines else 0, round(math.fsum(sizes), 2) or None
            findings.append(Finding(name, level, printable(subject), self.rule.says, lines, count, size, self.table))
        return findings

    @property
    def message(self) -> str:
        if self.rule.warning:
            return "\n".join(told(each, _ROWS_SHOWN) for each in gathered(self.findings))
        count = len(self.offenders)
        opening = f"{self.table.removeprefix('raw.')} breaks a rule: {self.rule.says}"
        if not count:
            return f"{opening} It has none."
        rows = [_describe(row) for row in self.offenders.head(_ROWS_SHOWN).to_dict("records")]
        more = [f"and {count - _ROWS_SHOWN:,} more"] if count > _ROWS_SHOWN else []
        return "\n  ".join([opening, *rows, *more])


def outcomes_of(connection: Connection, check: Check, tester: Tester, sql: str) -> list[Outcome]:
    """Test each of a check's rules on the rows of its query."""
    frame = connection.execute(f"from ({sql}) order by all").df()
    failures, outcomes = tester(check, frame), []
    for number, rule in enumerate(check.rules):
        if number not in failures:
            outcomes.append(Outcome(check.table, rule, passed=True))
            continue
        # A profile is shown whole. Of a table, what names a row is shown with the figures that were tested.
        tested, rows = zip(*failures[number], strict=True)
        columns = [name for name in frame if check.query or name in tested or frame[name].dtype.kind not in "fb"]
        outcomes.append(Outcome(check.table, rule, False, frame.loc[sorted(set().union(*rows)), columns]))
    return outcomes


def _subject(row: dict[Any, Any]) -> str:
    codes = [row["whose"]] if "whose" in row else [row.get(name) for name in ("line", "coverage", "part")]
    return " ".join(code for code in codes if isinstance(code, str) and code not in ("", WHOLE)) or WHOLE


def _describe(row: dict[Any, Any]) -> str:
    """The columns `whose`, `code` and `detail` need no name."""
    detail = "" if pd.isna(row.get("detail")) else row["detail"]
    cells = ((name, _written(value)) for name, value in row.items() if name != "detail" and not _is_blank(value))
    named = (text if name in ("whose", "code") else f"{name} {text}" for name, text in cells)
    return ": ".join(filter(None, [", ".join(named), detail]))


def _is_blank(value: Any) -> bool:
    return isinstance(value, str) and value in ("", WHOLE)


def _written(value: Any) -> str:
    if pd.isna(value):
        return "empty"
    if isinstance(value, pd.Timestamp):
        return value.date().isoformat()
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"
    return str(value)
