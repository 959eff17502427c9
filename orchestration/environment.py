"""Settings that must be in place before Dagster, dbt and Great Expectations are imported."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

DEFINITIONS = "losscost.orchestration.definitions"
# The job that any review can run.
WHOLE_GRAPH = "refresh"
# Within the UI's address: the exhibits, and the way to a table's own.
EXHIBITS_ADDRESS, TABLE_ADDRESS = "/exhibits", "/exhibit-of"
LINEAGE_ADDRESS = "/lineage-of"
# What the UI calls the definitions.
LOCATION = "losscost"
# Dagster would otherwise write every event to the log as well as to its own record.
RUN_CONFIG = {"loggers": {"console": {"config": {"log_level": "INFO"}}}}


def quiet_libraries() -> None:
    """No library reports usage over the network, or warns the user about its own preview features."""
    os.environ.update(DO_NOT_TRACK="1", GX_ANALYTICS_ENABLED="false", DAGSTER_DISABLE_TELEMETRY="1")
    warnings.filterwarnings("ignore", message=r".* is currently in (preview|beta)")


@contextmanager
def without_dbt_settings() -> Iterator[None]:
    """The user's variables are for their own dbt projects. `DBT_EMPTY`, for one, would build every table empty."""
    theirs = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
    try:
        yield
    finally:
        os.environ.update(theirs)
