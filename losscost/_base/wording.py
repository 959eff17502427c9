"""Writes figures, codes and lists as an actuary would, for messages and exhibits."""

import re
from collections.abc import Iterable
from functools import lru_cache
from math import copysign

from .noise import NOISE
from .passwords import without_passwords


def number(value: float, decimals: int = 0) -> str:
    """1234.5 is 1,235: a tie goes away from zero, as it does in the methods."""
    text = f"{value + copysign((abs(value) + 1) * NOISE, value):,.{decimals}f}"
    return text if text.strip("-0.") else text.lstrip("-")


def dollars(value: float, decimals: int = 0) -> str:
    text = number(value, decimals)
    return f"-${text[1:]}" if text.startswith("-") else f"${text}"


def points(fraction: float) -> str:
    """A move in percentage points: 0.071 is +7.1."""
    text = number(round(fraction * 100, 11), 1)
    return text if text == "0.0" or text.startswith("-") else f"+{text}"


def change(fraction: float | None) -> str:
    """0.118 is +11.8%."""
    return "" if fraction is None else f"{points(fraction)}%"


def filed_change(fraction: float | None) -> str:
    """A filing writes no change as N.C."""
    return "N.C." if fraction == 0 else change(fraction)


def label(code: str) -> str:
    """The readable name of one of the product's own codes. A user's code is shown as it was typed."""
    return code.replace("_", " ").capitalize()


def readable(code: str) -> str:
    """A user's code that spells out words, such as `direct_primary`, as those words. Any other stays as typed."""
    return label(code) if re.fullmatch(r"[a-z]{3,}(_[a-z0-9]+)+|base", code) else code


@lru_cache(maxsize=4096)
def by_size(code: str) -> str:
    """To sort a user's codes by. Digits go by size: territory 9 comes before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), code)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    """Make a user's text safe to print: hide any password, and spell out what a terminal would act on or hide."""
    text = without_passwords(text)
    return text if text.isprintable() else "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def quoted(value: object) -> str:
    """Write a cell's value for a message."""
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
