models:
  - name: int_rate_losses_projected
    description: >-
      Ultimate losses blended, trended and loaded. One row per sensitivity, coverage, part and year used.
    config:
      meta:
        dagster: {group: ultimates}
    data_tests:
      - unique_key:
          arguments:
            columns: [sensitivity, coverage, part, year_ending]
    columns:
      - {name: sensitivity, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: lacking_method, data_type: varchar}
      - {name: expected_losses, data_type: double}
      - {name: weighted_ultimate, data_type: double}
      - {name: ultimate_losses, data_type: double}
      - {name: is_selected, data_type: boolean}
      - {name: future_trend, data_type: double}
      - {name: loss_trend_factor, data_type: double}
      - {name: loss_adjustment, data_type: double}
      - {name: load_factor, data_type: double}
      - {name: projected_losses, data_type: double}
