"""Settings that must be in place before Dagster, dbt and Great Expectations are imported."""

import os
import warnings
from pathlib import Path

from losscost._paths import DEFAULT_HOME, HOME_VARIABLE, Home

# What the UI calls the definitions.
LOCATION = "losscost"
# Dagster would otherwise write every event to the log as well as to its own record.
RUN_CONFIG = {"loggers": {"console": {"config": {"log_level": "INFO"}}}}


def quiet_libraries() -> None:
    """No library reports usage over the network, or warns the user about its own preview features."""
    os.environ.update(DO_NOT_TRACK="1", GX_ANALYTICS_ENABLED="false", DAGSTER_DISABLE_TELEMETRY="1")
    warnings.filterwarnings("ignore", message=r".* is currently in (preview|beta)")


def use_home(home: Home) -> None:
    """Dagster loads the definitions with no arguments, here and in the processes that it starts."""
    os.environ.update({HOME_VARIABLE: str(home.root), "DAGSTER_HOME": str(home.dagster)})


def current_home() -> Home:
    return Home(Path(os.environ.get(HOME_VARIABLE) or DEFAULT_HOME).absolute())
