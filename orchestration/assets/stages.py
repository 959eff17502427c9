"""Stages as the user sees them: a name while they run, and a plain sentence if they fail."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dagster as dg

from losscost._base.errors import PassingError, ReviewError, Stopped

from ..execution import Execution

# By its mark on a failure, an error that whoever started the run tells from the others.
MARKS = {"may work later": PassingError, "stopped by its findings": Stopped}


@contextmanager
def stage(execution: Execution, name: str) -> Iterator[None]:
    execution.announce(name)
    try:
        yield
    except ReviewError as error:
        metadata = {mark: True for mark, sort in MARKS.items() if isinstance(error, sort)}
        raise dg.Failure(str(error), metadata, allow_retries=False) from None


def passed_over(key: dg.AssetKey) -> dg.MaterializeResult[Any]:
    """Dagster counts a backfill as failed unless every asset reports."""
    return dg.MaterializeResult(
        asset_key=key, metadata={"passed over": "The quarter is locked. Its filed results stand."}
    )
