models:
  - name: int_auto_levels_numbered
    description: >-
      The manual's factors as they apply to each line and coverage. One row per line, coverage, variable and level.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, variable, level]
