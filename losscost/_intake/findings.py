"""Gathers what is wrong with a review, so that all of it is reported at once."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter

from losscost._base.errors import ReviewError
from losscost._base.finding import MOST_ROWS, Acceptance, Finding, catalogue, gathered
from losscost._base.wording import counted, printable

SHOWN = 5
_MOST_ENTRIES = 200


class Unreadable(Exception):
    """A file cannot be read at all. The message goes on from the file's name: "is not text".

    `settings` are lines of `review.toml` that may mend it.
    """

    def __init__(self, message: str, settings: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.settings = settings


@dataclass(frozen=True)
class Entry:
    """Mistakes of one kind, something that is not used, or settings to suggest."""

    kind: object
    examples: Sequence[str]
    count: int


_UNUSED, _SETTINGS = object(), object()
_IDENTITY = attrgetter("name", "level", "subject")
Log = list[Entry | Finding]


class Findings:
    """Collects mistakes, findings, and what is merely not used. `log` has them as they were added.

    Of each kind of mistake it shows the first few, and a count. `accepted` has the lines that accept warnings.
    """

    def __init__(self) -> None:
        self.log: Log = []
        self.accepted: Mapping[str, Acceptance] = {}

    def add(self, kind: object, examples: Sequence[str], count: int | None = None) -> None:
        if examples:
            self.log.append(Entry(kind, examples, len(examples) if count is None else count))

    @property
    def has_mistakes(self) -> bool:
        return not self.is_sound_since(0)

    def is_sound_since(self, length: int) -> bool:
        """Tell whether no mistake was added since the log had this length."""
        return not _mistakes_in(self.log[length:])

    def refuse(self, message: str, kind: object = None) -> None:
        self.add(kind or message, [message])
        if len(self.log) > _MOST_ENTRIES and len(_mistakes_in(self.log)) > _MOST_ENTRIES:
            raise self.error("So far as it was read, the review")

    def warn(
        self,
        name: str,
        subject: str,
        *rows: str,
        level: str = "",
        size: float | None = None,
        count: int | None = None,
    ) -> None:
        """Add a finding, at its usual level unless one is given. `count` includes the rows that are not given."""
        known, lines = catalogue()[name], list(map(printable, rows))
        level, count = level or known.level, count or len(rows)
        self.log.append(Finding(name, level, printable(subject), known.found, lines, count, size or None))

    def list_unused(self, message: str) -> None:
        self.add(_UNUSED, [message])

    def suggest(self, *lines: str) -> None:
        """Suggest lines of `review.toml` that may mend a mistake."""
        self.add(_SETTINGS, ["\n".join(map(printable, lines))])

    def _listed(self, kind: object) -> list[str]:
        entries = (each for each in self.log if isinstance(each, Entry))
        return list(dict.fromkeys(each.examples[0] for each in entries if each.kind is kind))

    @property
    def unused(self) -> list[str]:
        return list(map(printable, self._listed(_UNUSED)))

    @property
    def warnings(self) -> list[Finding]:
        """Give the findings, joined into one for each name, level and subject."""
        alike: dict[tuple[str, str, str], list[Finding]] = {}
        for each in self.log:
            if isinstance(each, Finding) and each not in (same := alike.setdefault(_IDENTITY(each), [])):
                same.append(each)
        return [_joined(same).judged(self.accepted) for same in alike.values()]

    def raise_mistakes(self, review: str) -> None:
        if self.has_mistakes:
            raise self.error(review)

    def error(self, review: str) -> ReviewError:
        kinds: dict[object, list[tuple[Sequence[str], int]]] = {}
        for each in _mistakes_in(self.log):
            kinds.setdefault(each.kind, []).append((each.examples, each.count))
        found = [_merged(each, SHOWN) for each in kinds.values()]
        lines = [f"{review} has {counted(sum(count for _, count in found), 'mistake')}:"]
        for examples, count in found:
            lines += [f"  {printable(line)}" for line in examples]
            if count > len(examples):
                lines[-1] += f" And {count - len(examples):,} more like it, {count:,} in all."
        if suggested := self._listed(_SETTINGS):
            lines += ["If these are the right columns, put this at the end of review.toml:", *suggested]
        return ReviewError(with_warnings("\n".join(lines), self.warnings))


def _mistakes_in(log: Log) -> list[Entry]:
    return [each for each in log if isinstance(each, Entry) and each.kind not in (_UNUSED, _SETTINGS)]


def _merged(entries: Iterable[tuple[Sequence[str], int]], most: int) -> tuple[list[str], int]:
    """Give the first examples and a count. The cells of a wide triangle's row may say the same, and count once."""
    seen, unlisted = dict[str, None](), 0
    for examples, count in entries:
        unlisted += (count - len(examples)) * any(each not in seen for each in examples)
        seen |= dict.fromkeys(examples)
    return list(seen)[:most], len(seen) + unlisted


def _joined(same: Sequence[Finding]) -> Finding:
    rows, count = _merged(((each.rows, each.row_count) for each in same), MOST_ROWS)
    return replace(same[0], rows=rows, row_count=count, size=sum(each.size or 0 for each in same) or None)


def with_warnings(error: str, warnings: Iterable[Finding]) -> str:
    """Add the open findings to an error's text, since one of them often has its cause."""
    texts = [textwrap.indent(each.text(SHOWN), "  ") for each in gathered(warnings) if each.is_open]
    return "\n".join([error, "Warnings:", *texts]) if texts else error


def most_listed(warn: str) -> int:
    """Give the number of rows that a finding lists, or with no name, that a mistake lists."""
    return MOST_ROWS if warn else SHOWN
