models:
  - name: auto_statewide_experience
    description: >-
      Projected losses against what the present loss costs would collect. One row per line, reviewed coverage and
      year used.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: aggregate_loss_costs
        data_type: double
        description: What the present loss costs would have collected.
      - name: ocn_trend_years
        data_type: double
        description: Years of OCN trend; null where there is no OCN trend.
      - name: ocn_trend_factor
        data_type: double
        description: "(1 + OCN trend) ^ OCN trend years; null where there is no OCN trend."
      - name: trended_loss_costs
        data_type: double
        description: Aggregate loss costs x OCN trend factor.
      - name: trended_losses
        data_type: double
        description: Projected losses of all the coverage's parts.
      - name: experience_ratio
        data_type: double
        description: Trended losses over trended loss costs.
      - name: year_weight
        data_type: double
        description: The year's weight in the average.
      - name: claims
        data_type: double
        description: '{{ doc("claims") }}'
