models:
  - name: package_projection_factors
    description: >-
      The factors that carry an accident year to the period of the new package factors. Reviews of records only.
      One row per coverage and experience year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: The year's age at the evaluation date.
      - name: large_loss_load
        data_type: double
        description: "Property only: uncapped over capped losses, in all the complete years. Otherwise 1."
      - name: lae_factor
        data_type: double
        description: The selected load for adjustment expense.
      - name: development_factor
        data_type: double
        description: The factor to ultimate at the year's age.
      - name: trend_years
        data_type: double
        description: Years from the middle of the accident year to the average accident date under the new factors.
      - name: loss_trend_factor
        data_type: double
        description: "(1 + loss trend) ^ trend years."
      - name: exposure_trend_factor
        data_type: double
        description: "(1 + exposure trend) ^ trend years."

unit_tests:
  - name: property_is_loaded_for_its_excess_and_trended
    model: package_projection_factors
    description: >-
      A coverage with no large losses has a load of 1. The one year used
      trends from 2019-01-01 to 2021-01-01: 1.25 ^ 2 for losses and 1.5 ^ 2 for exposure.
    given:
      - input: ref('package_large_losses')
        rows:
          - {coverage: basic_group_1, large_loss_load: 1.25}
      - input: ref('int_parts_reviewed')
        rows:
          - {line: '', coverage: basic_group_1}
          - {line: '', coverage: products}
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_ending,years_back,age_months
          2018-06-30,1,27
          2019-06-30,0,15
      - input: source('raw', 'review')
        format: csv
        rows: |
          effective_date
          2020-07-01
      - input: ref('package_development_factors')
        format: csv
        rows: |
          coverage,age_months,factor_to_ultimate
          basic_group_1,15,1.1
          basic_group_1,27,1
          products,15,2
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: experience_years
            selection_value: 1
          - {<<: *general, selection_name: lae_factor, selection_value: 1}
          - {<<: *general, selection_name: loss_trend, selection_value: 0.25}
          - {<<: *general, selection_name: exposure_trend, selection_value: 0.5}
          - {<<: *general, selection_name: loss_trend_months_past_effective, selection_value: 6}
    expect:
      format: csv
      rows: |
        coverage,large_loss_load,development_factor,trend_years,loss_trend_factor,exposure_trend_factor
        basic_group_1,1.25,1.1,2,1.5625,2.25
        products,1,2,2,1.5625,2.25
