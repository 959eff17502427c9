"""Finds the name or code that a user most likely meant."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from unicodedata import normalize

from .wording import listed, quoted


@lru_cache(maxsize=4096)
def spelling(text: str) -> str:
    """Drop a name's letter case, spaces and punctuation, so that `Tail Factor` matches `tail_factor`."""
    return re.sub(r"[\W_]+", "", text.casefold())


def nearest(text: str, names: Iterable[str], cutoff: float = 0.0) -> str | None:
    spellings = {spelling(name): name for name in names}
    found = get_close_matches(spelling(text[:100]), spellings, 1, cutoff)
    return spellings[found[0]] if found else None


def twin(code: str, known: Iterable[str]) -> str | None:
    """Find a known code that differs from this one only as a spreadsheet or a typist would make it."""
    return next((other for other in _by_plain(frozenset(known)).get(_plain(code), ()) if other != code), None)


@lru_cache(maxsize=16)
def _by_plain(known: frozenset[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for code in sorted(known):
        found.setdefault(_plain(code), []).append(code)
    return found


def _plain(text: str) -> str:
    number = re.fullmatch(r"0*([0-9]+)(\.0+)?", text)
    return number[1] if number else spelling(normalize("NFC", text))


def unknown_code(code: str, known: Iterable[str], where: str) -> str:
    """Say why a user's code matches none in another file."""
    known = sorted(known)
    other = twin(code, known)
    if other is None:
        start = f"{quoted(code)} is not in {where}" if code else "it is empty"
        return f"{start}; expected {listed(known)}." if known else f"{start}."
    if code.lstrip("0") == other.lstrip("0"):
        cause = "They differ only by leading zeros, which Excel drops unless the column is formatted as text."
    elif normalize("NFC", code) == normalize("NFC", other):
        cause = "They look alike, but one has its accents as separate characters. Copy the code from one to the other."
    else:
        cause = "Your own codes are text, and must be spelled alike in every file."
    return f"this file has {quoted(code)} where {where} has {quoted(other)}. {cause}"
