"""Waiting for other programs. Every wait has a deadline, and one that lasts says what it is for."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from .errors import ReviewError

WAIT_VARIABLE = "LOSSCOST_WAIT_SECONDS"
UNATTENDED_SECONDS = 30
# Long enough for someone at the terminal to read the notice, and to find the window that it names.
ATTENDED_SECONDS = 600
# Long enough for a virus scanner to finish with a new file.
MOMENT_SECONDS = 2.0

_POLL_SECONDS = 0.1


class Notice(str):
    """Unlike the name of a stage, it should stay on the screen."""


_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def telling(listener: Callable[[str], None] | None) -> Iterator[None]:
    """Who hears the notices. By default it is standard error as it is now, since a run sends that to its log."""
    errors = sys.stderr
    before = _listener.set(listener or (lambda text: print(text, file=errors, flush=True)))
    try:
        yield
    finally:
        _listener.reset(before)


def tell(text: str) -> None:
    if listener := _listener.get():
        listener(Notice(text))
    else:
        print(text, file=sys.stderr, flush=True)


def patience() -> float:
    """How many seconds to wait for a program that has the warehouse open."""
    text = os.environ.get(WAIT_VARIABLE) or UNATTENDED_SECONDS
    with suppress(ValueError):
        if 0 <= float(text) < float("inf"):
            return float(text)
    raise ReviewError(f"{WAIT_VARIABLE} must be a number of seconds, 0 or more, not {text!r}.")


def duration(seconds: float) -> str:
    count, unit = (round(seconds / 60), "minute") if seconds >= 120 else (round(seconds), "second")
    return f"{count} {unit}{'' if count == 1 else 's'}"


class Wait:
    """Its time runs from the first pause."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._since: float | None = None
        self._has_told = False

    def pause(self, what_for: Callable[[], str] | None = None) -> bool:
        """Sleep a little, or give False if the time is up."""
        self._since = self._since or time.monotonic()
        waited = time.monotonic() - self._since
        if waited >= self._seconds:
            return False
        if what_for and waited >= MOMENT_SECONDS and not self._has_told:
            self._has_told = True
            tell(f"Waiting up to {duration(self._seconds)} for {what_for()}")
        time.sleep(_POLL_SECONDS)
        return True
