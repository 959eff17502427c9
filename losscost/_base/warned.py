"""A warning, as the terminal, the warehouse and the exhibits have it. `warnings.toml` has the names."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

# A warning lists this many rows, and counts the rest.
MOST_ROWS = 10_000
HOW_TO_ACCEPT = 'To accept one, add its_name = "your reason" under [accepted_warnings] in review.toml.'
_REST = re.compile(r"And ([\d,]+) more\.")


@cache
def catalogue() -> dict[str, list[str]]:
    """By a warning's name: what it may do to the result, and how to mend it."""
    return tomllib.loads(Path(__file__).with_name("warnings.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Warned:
    """`lines` say what was found, and `unlisted` counts the rows beyond them. With a `reason`, it is accepted."""

    name: str
    lines: Sequence[str]
    advice: str
    unlisted: int = 0
    table: str = "inputs"
    reason: str | None = None

    @classmethod
    def of(cls, name: str, lines: Sequence[str], unlisted: int = 0, table: str = "inputs") -> "Warned":
        return cls(name, lines, " ".join(catalogue()[name]), unlisted, table)

    @classmethod
    def stored(cls, row: Mapping[str, Any]) -> "Warned":
        """From a row of `run_warnings`. One that an early release stored has no name and no advice."""
        lines, name = [line.strip() for line in row["message"].split("\n")], row.get("name") or ""
        advice = lines.pop().removeprefix(f"[{name}] ") if name else ""
        rest = _REST.fullmatch(lines[-1])
        unlisted = int(rest[1].replace(",", "")) if rest else 0
        return cls(name, lines[:-1] if rest else lines, advice, unlisted, row["table_name"], row.get("accepted_reason"))

    def found(self, most: int = MOST_ROWS + 1) -> list[str]:
        rest = len(self.lines[most:]) + self.unlisted
        return [*self.lines[:most], *[f"And {rest:,} more."] * bool(rest)]

    def text(self, most: int = MOST_ROWS + 1) -> str:
        return "\n  ".join([*self.found(most), *[f"[{self.name}] {self.advice}"] * bool(self.name)])
