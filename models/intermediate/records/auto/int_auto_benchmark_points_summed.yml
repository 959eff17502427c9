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
    columns:
      - {name: line, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: scope, data_type: varchar}
      - {name: deductible, data_type: integer}
      - {name: period_ending, data_type: date}
      - {name: value, data_type: double}
