"""Gathers what is wrong with a review, so that all of it is reported at once."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from losscost._base.errors import ReviewError
from losscost._base.wording import counted

from .declarations.tables import spelling

SHOWN = 5


class Unreadable(Exception):
    """A file cannot be read at all. The message goes on from the file's name: "is not text"."""


@dataclass
class _Kind:
    examples: list[str] = field(default_factory=list)
    count: int = 0


@dataclass(frozen=True)
class Finding:
    kind: object
    examples: Sequence[str]
    count: int
    is_warning: bool


class Findings:
    """Mistakes and warnings. Of each kind it keeps the first few, and a count. `log` has them as they were added."""

    def __init__(self) -> None:
        self._mistakes: dict[object, _Kind] = {}
        self._warnings: dict[object, _Kind] = {}
        self.log: list[Finding] = []

    def add(self, kind: object, examples: Sequence[str], count: int | None = None, warn: bool = False) -> None:
        if examples:
            found = (self._warnings if warn else self._mistakes).setdefault(kind, _Kind())
            count = len(examples) if count is None else count
            # The cells of one row of a wide triangle may all have the same to say.
            distinct = list(dict.fromkeys(examples))
            found.examples += distinct[: SHOWN - len(found.examples)]
            found.count += count - len(examples[:SHOWN]) + len(set(examples[:SHOWN]))
            self.log.append(Finding(kind, examples[:SHOWN], count, warn))

    def repeat(self, log: Iterable[Finding]) -> None:
        for each in log:
            self.add(each.kind, each.examples, each.count, each.is_warning)

    @property
    def has_mistakes(self) -> bool:
        return any(kind.count for kind in self._mistakes.values())

    def refuse(self, message: str, kind: object = None) -> None:
        if kind or message not in self._mistakes:
            self.add(kind or message, [message])

    def warn(self, message: str, kind: object = None) -> None:
        if kind or message not in self._warnings:
            self.add(kind or message, [message], warn=True)

    @property
    def warnings(self) -> list[str]:
        return [line for kind in self._warnings.values() for line in _lines(kind)]

    def raise_mistakes(self, review: str) -> None:
        if self.has_mistakes:
            raise self.error(review)

    def error(self, review: str) -> ReviewError:
        count = sum(kind.count for kind in self._mistakes.values())
        lines = [f"{review} has {counted(count, 'mistake')}:"]
        lines += [f"  {line}" for kind in self._mistakes.values() for line in _lines(kind)]
        if self._warnings:
            lines += ["Warnings:", *(f"  {line}" for line in self.warnings)]
        return ReviewError("\n".join(lines))


def _lines(kind: _Kind) -> list[str]:
    rest = kind.count - len(kind.examples)
    more = f" And {rest:,} more like it, {kind.count:,} in all." if rest else ""
    return [printable(line) for line in (*kind.examples[:-1], kind.examples[-1] + more)]


def printable(text: str) -> str:
    """A user's text with anything that a terminal would act on, or hide, spelled out."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def quoted(value: object) -> str:
    """A cell's value in a message."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str):
        return f"'{value[:60]}...'" if len(value) > 60 else f"'{value}'"
    return str(value)


def listed(items: Iterable[object], last: str = "or", most: int = 12) -> str:
    words = [str(item) for item in items]
    if len(words) > most:
        return f"{', '.join(words[:most])} {last} {len(words) - most:,} more"
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def nearest(text: str, names: Iterable[str], cutoff: float = 0.0) -> str | None:
    spellings = {spelling(name): name for name in names}
    found = get_close_matches(spelling(text[:100]), spellings, 1, cutoff)
    return spellings[found[0]] if found else None


def twin(code: str, known: Iterable[str]) -> str | None:
    """A known code that differs from this one only as a spreadsheet or a typist would make it."""

    def plain(text: str) -> str:
        number = re.fullmatch(r"0*([0-9]+)(\.0+)?", text)
        return number[1] if number else spelling(text)

    return next((other for other in sorted(known) if other != code and plain(other) == plain(code)), None)


def unknown_code(code: str, known: Iterable[str], where: str) -> str:
    """Why a user's code matches none in another file."""
    known = sorted(known)
    other = twin(code, known)
    if other is None:
        start = f"{quoted(code)} is not in {where}" if code else "it is empty"
        return f"{start}; expected {listed(known)}." if known else f"{start}."
    if code.lstrip("0") == other.lstrip("0"):
        cause = "They differ only by leading zeros, which Excel drops unless the column is formatted as text."
    else:
        cause = "Your own codes are text, and must be spelled alike in every file."
    return f"this file has {quoted(code)} where {where} has {quoted(other)}. {cause}"
