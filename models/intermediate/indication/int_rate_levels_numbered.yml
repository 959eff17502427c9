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
    columns:
      - {name: coverage, data_type: varchar}
      - {name: variable, data_type: varchar}
      - {name: level, data_type: varchar}
      - {name: current_factor, data_type: double}
      - {name: plan_number, data_type: integer}
      - {name: variable_number, data_type: integer}
      - {name: level_number, data_type: integer}
