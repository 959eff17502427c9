"""Stages as the user sees them: a name while they run, and a plain sentence if they fail."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import dagster as dg

from losscost._errors import PassingError, ReviewError

# On a failure that is no fault of the review.
MAY_PASS = "may work later"

stage_listener: ContextVar[Callable[[str], None]] = ContextVar("stage_listener", default=lambda name: None)


@contextmanager
def stage(name: str) -> Iterator[None]:
    stage_listener.get()(name)
    try:
        yield
    except ReviewError as error:
        metadata = {MAY_PASS: True} if isinstance(error, PassingError) else {}
        raise dg.Failure(str(error), metadata, allow_retries=False) from None
