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

unit_tests:
  - name: experience_ratio_is_trended_losses_over_trended_loss_costs
    model: auto_statewide_experience
    description: >-
      Liability's parts are added before rounding: 1,501.5 + 751.5 = 2,253, over 1,500. OTC's loss costs take the OCN
      trend: 1,000 / (1,000 x 1.25) = 0.8.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_auto_years_weighted')
        format: csv
        rows: |
          line,coverage,year_ending,aggregate_loss_costs
          trucks,liability,2019-06-30,1500
          trucks,otc,2019-06-30,1000
      - input: ref('auto_projected_losses')
        format: csv
        rows: |
          line,reviewed_coverage,year_ending,developed_losses,trend_factor
          trucks,liability,2019-06-30,1001,1.5
          trucks,liability,2019-06-30,501,1.5
          trucks,otc,2019-06-30,500,2
      - input: ref('int_auto_years_projected')
        format: csv
        rows: |
          line,coverage,year_ending,ocn_trend_factor
          trucks,otc,2019-06-30,1.25
    expect:
      format: csv
      rows: |
        coverage,trended_losses,trended_loss_costs,experience_ratio
        liability,2253,1500,1.502
        otc,1000,1250,0.8
