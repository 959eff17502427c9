"""Dates as people write them."""

import re
from collections.abc import Mapping
from datetime import date, timedelta

from losscost._base.calendar import month_end

MONTH_FIRST, DAY_FIRST = "month_first", "day_first"
EXPECTED = "a date such as 2019-06-30, 6/30/2019 or 30-Jun-2019"
EITHER_ORDER = (
    "reads with the month or the day first, and no row tells which. In review.toml, set "
    f'date_order = "{MONTH_FIRST}" or "{DAY_FIRST}".'
)
# In any letter case, these are empty cells among dates, and among numbers too.
NO_VALUE = ("null", "na", "n/a", "-", "")
# Excel's numbers for days, from 1980 on: smaller ones could be a year and the number of a day in it. And 9999-12-31.
_SERIALS, _LAST_SERIAL = range(29_221, 100_000), 2_958_465

# Both are for Python and SQL alike. A time in another zone could belong to another day, so only its midnight passes.
MIDNIGHT = r"(?i)[T\s:]\s*(0?0:00(:00([.,]0+)?)?|12:00(:00)?\s*AM)\s*(Z|UTC|[+-]\d\d(:?\d\d)?)?\s*$"
TIME_OF_DAY = r"(?i)[T\s:]\s*([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d([.,]\d+)?)?\s*([AP]M)?\s*$"

_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_PLAIN_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?|[a-z]+)\2(?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_WEEKDAY}(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?P<month>[a-z]+)[.,]?[-/ ]?{_YEAR}",
        rf"{_WEEKDAY}(?P<month>[a-z]+)\.?[-/ ](?P<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ]){_YEAR}",
    )
]
# 19-06-30 is left out: with dashes, a short year is as likely to come first as last.
_EITHER_ORDER = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|(?<!-)\d\d)", re.ASCII)


def readings(text: str) -> dict[str, date]:
    """The date that the text means under each order of day and month in which it is one."""
    text = " ".join((re.sub(MIDNIGHT, "", text) if ":" in text else text).lower().split())
    if found := _EITHER_ORDER.fullmatch(text):
        first, _, second, year = found.groups()
        days = {MONTH_FIRST: _day(year, first, second), DAY_FIRST: _day(year, second, first)}
        return {order: day for order, day in days.items() if day}
    for form in _PLAIN_FORMS:
        if (found := form.fullmatch(text)) and (day := _day(found["year"], found["month"], found["day"])):
            return {MONTH_FIRST: day, DAY_FIRST: day}
    return {}


def in_order(days: Mapping[str, date], order: str | None) -> date | None:
    """Of a text's readings, the one in that order. With no order, both must agree."""
    return days.get(order or DAY_FIRST) if order or days.get(MONTH_FIRST) == days.get(DAY_FIRST) else None


def read(order: str | None, day_zero: date, cell: str) -> date | None:
    text = re.sub(TIME_OF_DAY, "", cell).strip()
    return in_order(readings(text), order) or from_serial(text, day_zero)


def from_serial(text: str, day_zero: date) -> date | None:
    found = re.fullmatch(r"([0-9]{5,7})(?:[.,]0+)?", text)
    if found and int(found[1]) == _LAST_SERIAL:
        return date.max
    return day_zero + timedelta(int(found[1])) if found and int(found[1]) in _SERIALS else None


def from_period(text: str) -> date | None:
    """The last day of a calendar quarter or a month, written as 2019Q3, Q3 2019, 2019-07, 201907 or Jul 2019."""
    text = text.lower()
    for form in (r"(?P<year>\d{4})\W?q(?P<quarter>[1-4])", r"q?(?P<quarter>[1-4])q?\W?(?<=[q\W])(?P<year>\d{4})"):
        if "q" in text and (found := re.fullmatch(form, text, re.ASCII)):
            return _month_end(found["year"], str(3 * int(found["quarter"])))
    for form in (
        r"(?P<year>\d{4})(?:[-/m ]|(?=\d\d$))(?P<month>\d\d?)",
        r"(?P<month>\d\d?|[a-z]+)[-/ ](?P<year>\d{4})",
        r"(?P<month>[a-z]+)[- ](?P<year>\d\d)",
    ):
        if found := re.fullmatch(form, text, re.ASCII):
            return _month_end(found["year"], found["month"])
    return None


def span_of(text: str) -> tuple[date, date] | None:
    """The first and last days of a calendar year, a quarter or a month."""
    year = re.fullmatch(r"((?:19|20)[0-9]{2})(?:\.0+)?", text)
    last = date(int(year[1]), 12, 31) if year else from_period(text)
    months = 12 if year else 3 if "q" in text.lower() else 1
    return (month_end(last, -months) + timedelta(1), last) if last else None


def _month_end(year: str, month: str) -> date | None:
    first = _day(year, month, "1")
    return month_end(first) if first and first.year < 2200 else None


def _day(year: str, month: str, day: str) -> date | None:
    named = (number for number, name in enumerate(_MONTHS, 1) if len(month) >= 3 and name.startswith(month))
    century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900
    try:
        found = date(century + int(year), int(month) if month.isdigit() else next(named, 0), int(day))
    except ValueError:
        return None
    return found if found.year >= 1900 else None
