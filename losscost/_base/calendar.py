"""Quarters, written as `2019Q3`, and whole months between dates."""

import re
from datetime import date, timedelta


def quarter_of(day: date) -> str:
    return f"{day.year:04}Q{(day.month - 1) // 3 + 1}"


def parse_quarter(text: str) -> str | None:
    """The quarter that a user typed, in its usual spelling, or None if it is not one."""
    found = re.fullmatch(r"([12]\d{3})[ -]?Q([1-4])", text.strip().upper())
    return f"{found[1]}Q{found[2]}" if found else None


def quarter_end(quarter: str) -> date:
    return month_end(date(int(quarter[:4]), 3 * int(quarter[5]), 1))


def quarter_before(quarter: str) -> str:
    return quarter_of(month_end(quarter_end(quarter), -3))


def month_end(day: date, months_later: int = 0) -> date:
    """The last day of the month that is `months_later` after this day's."""
    year, month = divmod(12 * day.year + day.month + months_later, 12)
    return date(year, month + 1, 1) - timedelta(days=1)


def last_whole_quarter(day: date) -> str:
    return quarter_of(month_end(day + timedelta(days=1), -3))
