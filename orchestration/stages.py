"""Stages as the user sees them: a name while they run, and a plain sentence if they fail."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import dagster as dg

from losscost._errors import ReviewError

stage_listener: ContextVar[Callable[[str], None]] = ContextVar("stage_listener", default=lambda name: None)


@contextmanager
def stage(name: str) -> Iterator[None]:
    stage_listener.get()(name)
    try:
        yield
    except ReviewError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
