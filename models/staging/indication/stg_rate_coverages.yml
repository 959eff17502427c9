models:
  - name: stg_rate_coverages
    description: >-
      The coverages that have experience, or records of premium. One row per coverage.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - {name: coverage, data_type: varchar}
