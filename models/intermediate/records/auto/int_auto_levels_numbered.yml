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
    columns:
      - {name: line, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: variable, data_type: varchar}
      - {name: level, data_type: varchar}
      - {name: current_factor, data_type: double}
      - {name: plan_number, data_type: integer}
      - {name: variable_number, data_type: integer}
      - {name: level_number, data_type: integer}
