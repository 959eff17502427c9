models:
  - name: rate_projected_losses
    description: >-
      Losses at the future's level. One row per coverage, part and year used.
    config:
      meta:
        dagster: {group: indications}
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
      - name: expected_losses
        data_type: double
        description: "The year's expected ultimate losses: given, or else the expected rate brought back to the year's level."
      - name: weighted_ultimate
        data_type: double
        description: The weighted sum of the methods' estimates.
      - name: ultimate_losses
        data_type: double
        description: The selection selected_ultimate, or else that sum.
      - name: is_selected
        data_type: boolean
        description: Whether the actuary typed the ultimate losses.
      - name: loss_trend_factor
        data_type: double
        description: '{{ doc("loss_trend_factor") }}'
      - name: loss_adjustment
        data_type: double
        description: '{{ doc("loss_adjustment") }}'
      - name: load_factor
        data_type: double
        description: '{{ doc("load_factor") }}'
      - name: projected_losses
        data_type: double
        description: '{{ doc("projected_losses") }}'
