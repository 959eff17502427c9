models:
  - name: rate_part_assumptions
    description: >-
      The loss trends and loads in force. One row per coverage and part.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: '{{ doc("rate_part") }}'
      - name: frequency_trend
        data_type: double
        description: Yearly, up to the pivot. Null where loss_trend is selected whole.
      - name: severity_trend
        data_type: double
        description: Yearly, up to the pivot. Null where loss_trend is selected whole.
      - name: loss_trend
        data_type: double
        description: The yearly trend in losses per exposure, up to the pivot.
      - name: projected_frequency_trend
        data_type: double
        description: Yearly, after the pivot. Null unless a projected frequency or severity trend decides.
      - name: projected_severity_trend
        data_type: double
        description: Yearly, after the pivot. Null unless a projected frequency or severity trend decides.
      - name: projected_loss_trend
        data_type: double
        description: The yearly trend in losses per exposure, after the pivot.
      - name: load_factor
        data_type: double
        description: '{{ doc("load_factor") }}'
      - name: expected_losses_per_base
        data_type: double
        description: The selection expected_loss_ratio or expected_pure_premium, if any.
