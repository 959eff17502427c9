models:
  - name: int_auto_years_projected
    description: >-
      The factors that carry an accident year to the period of the new loss costs. One row per line, loss part and
      accident year needed.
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
        description: '{{ doc("coverage") }}'
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: lae_factor
        data_type: double
      - name: development_factor
        data_type: double
      - name: trend_years
        data_type: double
      - name: trend_factor
        data_type: double
      - name: ocn_trend_years
        data_type: double
      - name: ocn_trend_factor
        data_type: double

unit_tests:
  - name: years_are_aged_and_trended_to_the_new_loss_costs
    model: int_auto_years_projected
    description: >-
      The latest year trends losses from its middle, 2019-01-01, to 2022-01-01 (1.1 ^ 3 = 1.331), and OCN from its
      start, 2018-07-01, to 2021-07-01 (1.02 ^ 3 = 1.061). The year before trends a year longer, and at the ultimate age
      takes the tail.
    overrides:
      vars: {rounding: filing, form: sums}
    given:
      - input: ref('int_auto_years_weighted')
        format: csv
        rows: |
          line,coverage,year_ending
          trucks,otc,2018-06-30
          trucks,otc,2019-06-30
      - input: ref('auto_selected_trends')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,loss_trend,ocn_trend
          trucks,otc,otc,0.10,0.02
      - input: ref('auto_development_factors')
        format: csv
        rows: |
          line,coverage,age_months,factor_to_ultimate
          trucks,otc,15,1.5
      - input: source('raw', 'review')
        format: csv
        rows: |
          evaluation_date,effective_date
          2019-09-30,2021-01-01
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: lae_factor
            selection_value: 1
          - {<<: *general, selection_name: ultimate_age_months, selection_value: 27}
          - {<<: *general, selection_name: tail_factor, selection_value: 1.05}
          - {<<: *general, selection_name: loss_trend_months_past_effective, selection_value: 12}
          - {<<: *general, selection_name: ocn_trend_months_past_effective, selection_value: 6}
    expect:
      format: csv
      rows: |
        age_months,development_factor,trend_years,trend_factor,ocn_trend_years,ocn_trend_factor
        15,1.5,3,1.331,3,1.061
        27,1.05,4,1.464,4,1.082
