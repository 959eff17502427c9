"""Settings that must be in place before Dagster, dbt and Great Expectations are imported."""

import os
import warnings

DEFINITIONS = "losscost.orchestration.definitions"
# What the UI calls the definitions.
LOCATION = "losscost"
# Dagster would otherwise write every event to the log as well as to its own record.
RUN_CONFIG = {"loggers": {"console": {"config": {"log_level": "INFO"}}}}


def quiet_libraries() -> None:
    """No library reports usage over the network, or warns the user about its own preview features."""
    os.environ.update(DO_NOT_TRACK="1", GX_ANALYTICS_ENABLED="false", DAGSTER_DISABLE_TELEMETRY="1")
    warnings.filterwarnings("ignore", message=r".* is currently in (preview|beta)")
