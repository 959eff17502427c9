models:
  - name: record_loss_cost_changes
    description: >-
      The past changes in loss costs that bring premium to present level, as they were given. One row per change.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, effective_date, number_that_day]
    columns:
      - {name: line, data_type: varchar, description: "The garage line; empty for every line, and for a package."}
      - {name: coverage, data_type: varchar, description: '{{ doc("coverage") }}'}
      - {name: effective_date, data_type: date, description: "It applies to policies written on or after this day."}
      - {name: number_that_day, data_type: integer, description: "1, unless the day has several changes."}
      - {name: change, data_type: double, description: "0.05 is +5%."}
