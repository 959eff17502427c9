models:
  - name: rate_loss_trend_factors
    description: >-
      What brings losses to the future's level. One row per coverage, part and complete year whose base is above 0.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: '{{ doc("rate_part") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: loss_trend_factor
        data_type: double
        description: '{{ doc("loss_trend_factor") }}'
      - name: loss_adjustment
        data_type: double
        description: '{{ doc("loss_adjustment") }}'
      - name: level_factor
        data_type: double
        description: The trend factor times the adjustment.
      - name: expected_losses
        data_type: double
        description: "The year's expected ultimate losses: given, or else the expected rate brought back to the year's level."
