models:
  - name: int_rate_cover_levelled
    description: >-
      What brings a day of cover through the later changes for all policies. One row per coverage and span between
      them.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, since]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: since, data_type: date}
      - {name: until, data_type: date}
      - {name: cover_factor, data_type: double}
