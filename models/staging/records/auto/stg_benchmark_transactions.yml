models:
  - name: stg_benchmark_transactions
    description: >-
      The claim transactions of the benchmark's states, as the review's own are staged. One row per transaction;
      records have no key.
    config:
      meta:
        dagster: {group: records}
        is_view: true
        has_no_key: true
