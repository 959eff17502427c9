"""A line at the top of a report that is no longer current. Taking it out gives the report back, byte for byte."""

import re
from html import escape
from pathlib import Path

_TOP = b"<main>\n"
_NOTICE = re.compile(rb'^<p id="notice"[^>]*>(.*)</p>\n', re.MULTILINE)
# The report of an earlier release has no rule for it.
_STYLE = "padding: 0.6rem 0.8rem; border: 2px solid #a31515; color: #a31515; font-weight: bold"


def with_notice(report: bytes, text: str) -> bytes:
    """Give the report with this notice in place of any other, or with none if the text is empty."""
    line = f'<p id="notice" role="alert" style="{_STYLE}">{escape(text)}</p>\n' if text else ""
    head, top, rest = report.partition(_TOP)
    if not top:
        return report
    old = _NOTICE.match(rest)
    return head + top + line.encode() + rest[old.end() if old else 0 :]


def has_notice(report: Path, text: str) -> bool:
    """Tell whether the report already says just this. Only its start is read."""
    with report.open("rb") as file:
        if _TOP not in file:
            return True
        found = _NOTICE.match(file.readline())
    return (found[1] if found else b"") == escape(text).encode()
