"""Dagster's own record of runs, which the command line and the UI share."""

import dagster as dg
from filelock import FileLock

from losscost._paths import Home

from .environment import use_home

_SETTINGS = """\
telemetry:
  enabled: false
nux:
  enabled: false
# Capturing a step's output starts two helper processes. The output goes to the home's logs folder instead.
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
event_log_storage:
  module: losscost.orchestration.event_log
  class: EventLog
  config:
    base_dir: {env: DAGSTER_HOME}
"""


def open_instance(home: Home) -> dg.DagsterInstance:
    """A `dagster.yaml` that is already there is the user's, and is left alone."""
    use_home(home)
    home.dagster.mkdir(parents=True, exist_ok=True)
    # Two first runs would otherwise create the same SQLite tables at once.
    with FileLock(home.dagster / "setup.lock"):
        settings = home.dagster / "dagster.yaml"
        if not settings.exists():
            draft = settings.with_suffix(".draft")
            draft.write_text(_SETTINGS, encoding="utf-8")
            draft.replace(settings)
        return dg.DagsterInstance.from_config(str(home.dagster))
