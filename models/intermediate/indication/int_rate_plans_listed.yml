models:
  - name: int_rate_plans_listed
    description: >-
      The plans that are reviewed: all but those of coverages that were passed over. One row per coverage.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: plan_number, data_type: integer}
      - {name: variables, data_type: 'varchar[]'}
