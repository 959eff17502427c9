models:
  - name: int_rate_levels_numbered
    description: >-
      The plans, with a number for each coverage, variable and level. One row per level of a plan.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [level_number]
