"""When a quarter falls due: at a fixed hour, on a set day of the month after its end."""

import os
from datetime import UTC, datetime

from losscost._base.calendar import quarter_before, quarter_of

DAY_VARIABLE = "LOSSCOST_REFRESH_DAY"
DEFAULT_DAY = 15
# April has no more.
LAST_DAY = 30
_HOUR_UTC = 6


def refresh_day() -> int:
    """`losscost ui` checks the day, and hands it on in the environment."""
    return int(os.environ.get(DAY_VARIABLE) or DEFAULT_DAY)


def cron() -> str:
    return f"0 {_HOUR_UTC} {refresh_day()} 1,4,7,10 *"


def quarter_just_ended(now: datetime) -> str:
    return quarter_before(quarter_of(now.astimezone(UTC).date()))


def quarter_due(now: datetime) -> str:
    """The newest quarter whose day has come."""
    now = now.astimezone(UTC)
    is_early = now.month % 3 == 1 and (now.day, now.hour) < (refresh_day(), _HOUR_UTC)
    return quarter_before(quarter_just_ended(now)) if is_early else quarter_just_ended(now)
