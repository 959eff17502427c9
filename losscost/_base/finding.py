"""The one shape of a finding, wherever it is raised, stored or shown. `warnings.toml` has the names."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any

from .wording import counted, number

STOP, CAUTION, NOTICE = "stop", "caution", "notice"
LEVELS = (STOP, CAUTION, NOTICE)
# The subject of a finding that is about the whole review, or about its only coverage.
WHOLE = "all"
# In place of a table, for a finding about the files.
INPUTS = "inputs"
# A finding lists this many rows, and counts the rest.
MOST_ROWS = 10_000
HOW_TO_ACCEPT = "`losscost accept` records your reason for letting one stand."


@dataclass(frozen=True)
class Known:
    """One name's entry in `warnings.toml`."""

    level: str
    found: str
    effect: str
    mend: str
    stops_from: float = 0
    otherwise: str = ""

    def level_at(self, share: float | None) -> str:
        """Give the level of a finding that is about this share of its table."""
        return self.level if share is None or share >= self.stops_from else self.otherwise


@cache
def catalogue() -> dict[str, Known]:
    entries = tomllib.loads(Path(__file__).with_name("warnings.toml").read_text(encoding="utf-8"))
    return {name: Known(**entry) for name, entry in entries.items()}


@dataclass(frozen=True)
class Acceptance:
    """A line under `[accepted_warnings]`. `size` is that of the finding when it was accepted."""

    reason: str
    size: float | None = None


def key_parts(written: str) -> tuple[str, str]:
    """Give the name in a key as it was typed, and the key as a finding spells it. It need have no subject."""
    name, _, subject = (part.strip() for part in written.partition(":"))
    return name, f"{name}: {subject}" if subject else name


def what_if_mark(what_if: str) -> str:
    """Give the ending of a line's key that confines it to the what-if of this name."""
    return f" (what-if {what_if})"


@dataclass(frozen=True)
class Finding:
    """A finding about one subject, such as a file, a column or a coverage.

    `summary` and `subject` may be made public. The `rows` may not, since they quote cells, ids and paths. `row_count`
    also counts those that are not listed. `size` is the money that it is about. With a `reason`, it is accepted.
    """

    name: str
    level: str
    subject: str
    summary: str
    rows: Sequence[str]
    row_count: int
    size: float | None = None
    table: str = INPUTS
    reason: str | None = None

    @classmethod
    def stored(cls, row: Mapping[str, Any]) -> "Finding":
        """Read a row of `run_warnings`. One from before there were levels has only a message, and perhaps a name."""
        name, reason = row.get("name") or "", row.get("accepted_reason")
        if row.get("level"):
            shape = {column: row[column] for column in ("level", "subject", "summary", "rows", "row_count", "size")}
            return cls(name, **shape, table=row["table_name"], reason=reason)
        summary = catalogue()[name].found if name else "The table run_warnings has this warning's text."
        return cls(name, CAUTION, WHOLE, summary, [row["message"]], 1, None, INPUTS, reason)

    @property
    def key(self) -> str:
        """The name of its line under `[accepted_warnings]`."""
        return f"{self.name}: {self.subject}"

    @property
    def is_open(self) -> bool:
        return self.level != NOTICE and not self.reason

    @property
    def advice(self) -> str:
        known = catalogue().get(self.name)
        return f"{known.effect} {known.mend}" if known else ""

    @property
    def headline(self) -> str:
        """Say what was found, for whom and how much, in words that may be made public."""
        facts = [self.subject] if self.subject != WHOLE else []
        facts += [counted(self.row_count, "case")] if self.row_count > 1 else []
        facts += [f"amount {number(self.size)}"] if self.size else []
        return f"{self.summary} ({'; '.join(facts)}.)" if facts else self.summary

    def judged(self, accepted: Mapping[str, Acceptance]) -> "Finding":
        """Give it with the reason of the line that accepts it, if one does. A bare name does not accept a stop."""
        line = accepted.get(self.key) or (accepted.get(self.name) if self.level != STOP else None)
        if line and line.size and self.size and self.size >= 2 * line.size:
            grown = f"It was accepted at an amount of {number(line.size)}, and is now {number(self.size)}."
            return replace(self, rows=[grown, *self.rows], row_count=self.row_count + 1)
        return replace(self, reason=line.reason if line else None)

    def text(self, most: int = MOST_ROWS) -> str:
        """Give it as a terminal shows it. The rows of a finding about the files are sentences that need no summary."""
        rest = self.row_count - len(self.rows[:most])
        lines = [self.summary] if self.table != INPUTS else []
        lines += [*self.rows[:most], *([f"And {rest:,} more."] if rest else [])]
        if self.name:
            lines.append(f"[{self.key if self.level == STOP else self.name}] {self.advice}")
        return "\n  ".join(lines)


def gathered(findings: Iterable[Finding], most_subjects: int = 6) -> list[Finding]:
    """Join the findings that differ only in their subjects, and put them in the order in which they are shown.

    Those that are open come first, the gravest first. Those about the files lead, since they often cause the rest.
    """
    alike: dict[tuple[object, ...], list[Finding]] = {}
    for each in findings:
        order = bool(each.reason), LEVELS.index(each.level), each.table != INPUTS, each.name
        alike.setdefault((*order, each.summary, each.table, each.reason or ""), []).append(each)
    joined = []
    for _, group in sorted(alike.items()):
        group.sort(key=lambda each: each.subject)
        subjects = [each.subject for each in group[:most_subjects]]
        if rest := group[most_subjects:]:
            subjects.append(f"and {len(rest):,} more")
        joined.append(
            replace(
                group[0],
                subject="; ".join(subjects),
                # Each subject's first row comes before any one's second.
                rows=[row for rows in zip_longest(*(each.rows for each in group)) for row in rows if row],
                row_count=sum(each.row_count for each in group),
                size=sum(each.size or 0 for each in group) or None,
            )
        )
    return joined


def told(finding: Finding, most: int) -> str:
    """Give a finding's text under the word for its level."""
    return f"{'Warning' if finding.level == CAUTION else finding.level.capitalize()}: {finding.text(most)}"
