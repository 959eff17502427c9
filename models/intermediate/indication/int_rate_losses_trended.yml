models:
  - name: int_rate_losses_trended
    description: >-
      Loss trend and expected losses. One row per sensitivity, coverage, part and complete year whose base is above
      0.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [sensitivity, coverage, part, year_ending]
    columns:
      - {name: sensitivity, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: base, data_type: double}
      - {name: is_used, data_type: boolean}
      - {name: future_trend, data_type: double}
      - {name: loss_trend_factor, data_type: double}
      - {name: loss_adjustment, data_type: double}
      - {name: detrended_base, data_type: double}
      - {name: expected_losses, data_type: double}
      - {name: typed_ultimate, data_type: double}
      - {name: load_factor, data_type: double}
