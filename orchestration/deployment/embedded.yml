# Dagster's settings for one machine. losscost copies them to HOME/dagster/dagster.yaml once, and keeps your edits.
telemetry:
  enabled: false
nux:
  enabled: false
# Capturing a step's output starts two helper processes. The output goes to the home's logs folder instead.
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
retention:
  sensor:
    purge_after_days: {skipped: 1, failure: 30, success: 365}
concurrency:
  runs:
    # How many runs the schedule and the UI have going at once.
    max_concurrent_runs: 2
event_log_storage:
  module: losscost.orchestration.event_log
  class: EventLog
  config:
    base_dir: {env: DAGSTER_HOME}
