"""Stages as the user sees them: a name while they run, and a plain sentence if they fail."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dagster as dg

from losscost._base.errors import PassingError, ReviewError
from losscost._runs.build import Build

# On a failure that is no fault of the review.
MAY_PASS = "may work later"


@contextmanager
def stage(build: Build, name: str) -> Iterator[None]:
    build.announce(name)
    try:
        yield
    except ReviewError as error:
        metadata = {MAY_PASS: True} if isinstance(error, PassingError) else {}
        raise dg.Failure(str(error), metadata, allow_retries=False) from None


def passed_over(key: dg.AssetKey) -> dg.MaterializeResult[Any]:
    """Dagster counts a backfill as failed unless every asset reports."""
    return dg.MaterializeResult(
        asset_key=key, metadata={"passed over": "The quarter is locked. Its filed results stand."}
    )
