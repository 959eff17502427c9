"""How each kind of figure looks, as text in the report and as a number format in the workbook."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache, partial
from typing import Any

from losscost._base.wording import change, dollars, filed_change, number


@dataclass(frozen=True, eq=False)
class Style:
    write: Callable[[Any], str]
    number_format: str
    is_figure: bool = True


def _zeros(decimals: int) -> str:
    return "#,##0" + ("." + "0" * decimals if decimals else "")


@cache
def plain(decimals: int) -> Style:
    return Style(partial(number, decimals=decimals), _zeros(decimals))


@cache
def money(decimals: int) -> Style:
    """Dimes are written as cents."""
    decimals = 2 if decimals == 1 else decimals
    return Style(partial(dollars, decimals=decimals), f'"$"{_zeros(decimals)};-"$"{_zeros(decimals)}')


def decimals_needed(values: Iterable[float | None], least: int = 0) -> int:
    """Enough decimals, up to 6, that no figure is shown as another."""
    given = {value for value in values if value is not None}
    return next((n for n in range(least, 6) if all(abs(round(value, n) - value) < 1e-9 for value in given)), 6)


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


TEXT = Style(str, "@", is_figure=False)
# Text that may run to several lines, such as a reason.
PROSE = Style(str, "General", is_figure=False)
# In a table's last column, text that may run on past it.
REMARK = Style(str, "General", is_figure=False)
PERIOD = Style(date.isoformat, "yyyy-mm-dd", is_figure=False)
DATE = Style(date.isoformat, "yyyy-mm-dd")
COUNT = plain(0)
FACTOR = plain(3)
DOLLARS = money(0)
CENTS = money(2)
CHANGE = Style(change, "+0.0%;-0.0%;0.0%")
FILED = Style(filed_change, '+0.0%;-0.0%;"N.C."')
PERCENT = Style(lambda fraction: change(fraction).removeprefix("+"), "0.0%")
PRECISE_PERCENT = Style(lambda fraction: f"{number(round(100 * fraction, 11), 2)}%", "0.00%")
AS_TYPED = Style(lambda value: f"{value:,.15g}", "General")
