models:
  - name: int_auto_benchmark_points_summed
    description: >-
      The multistate liability severity points, from a countrywide extract. One row per loss part and period.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, period_ending]
