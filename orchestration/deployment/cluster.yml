# Dagster's settings for several machines. losscost copies them to HOME/dagster/dagster.yaml once, and keeps your edits.
telemetry:
  enabled: false
nux:
  enabled: false
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
retention:
  sensor:
    purge_after_days: {skipped: 1, failure: 30, success: 365}
concurrency:
  runs:
    # No limit here: a run waits in Redis until a worker is free.
    max_concurrent_runs: -1
storage:
  postgres:
    postgres_url: {env: LOSSCOST_POSTGRES_URL}
run_launcher:
  module: dagster_celery.launcher
  class: CeleryRunLauncher
  config:
    broker: {env: LOSSCOST_REDIS_URL}
    backend: {env: LOSSCOST_REDIS_URL}
