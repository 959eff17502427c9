models:
  - name: int_rate_year_weights_listed
    description: >-
      The list year_weight_N that is in force. One row per coverage and year, counted from the latest.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, recency]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: recency, data_type: integer}
      - {name: selected_weight, data_type: double}
