models:
  - name: stg_rate_parts
    description: >-
      The parts that have losses. One row per coverage and part.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
