"""Lets losscost's own processes take turns."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from .errors import PassingError
from .waiting import duration, tell

# A turn takes seconds, but there may be a queue.
TURN_SECONDS = 600.0
_QUIET_SECONDS = 15.0


@contextmanager
def turn(lock: Path, doing: str, seconds: float = TURN_SECONDS) -> Iterator[None]:
    """`doing` is what the lock guards, such as "publishing"."""
    lock.parent.mkdir(parents=True, exist_ok=True)
    file = FileLock(lock)
    try:
        try:
            held = file.acquire(timeout=min(seconds, _QUIET_SECONDS))
        except Timeout:
            tell(f"Waiting up to {duration(seconds)} for another losscost to finish {doing}.")
            held = file.acquire(timeout=seconds)
    except Timeout:
        raise NoTurn(
            f"Another losscost has been {doing} for {duration(seconds)}, and holds {lock}. "
            "Let it finish or stop it, and try again."
        ) from None
    with held:
        yield


class NoTurn(PassingError):
    """The process whose turn it is has not finished in time."""
