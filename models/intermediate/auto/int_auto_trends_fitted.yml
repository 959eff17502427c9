models:
  - name: int_auto_trends_fitted
    description: >-
      Least squares fits of ln(value) on time, unrounded. One row per series and number of points.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, measure, scope, deductible, points]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: measure
        data_type: varchar
        description: '{{ doc("measure") }}'
      - name: scope
        data_type: varchar
        description: '{{ doc("scope") }}'
      - name: deductible
        data_type: integer
        description: '{{ doc("deductible") }}'
      - name: points
        data_type: integer
      - name: is_main_fit
        data_type: boolean
      - name: first_period_ending
        data_type: date
      - name: last_period_ending
        data_type: date
      - name: slope
        data_type: double
        description: Per year.
      - name: intercept
        data_type: double
        description: At the series' latest point.
      - name: r_squared
        data_type: double

unit_tests:
  - name: trend_is_fitted_to_the_logs_of_the_latest_points
    model: int_auto_trends_fitted
    description: >-
      The latest three points are 1, e and e squared, half a year apart, so their logs rise by 2 a year and the older 50
      plays no part. The list of fits has no _2, so it ends at _1.
    given:
      - input: ref('auto_trend_series')
        format: csv
        rows: |
          line,coverage,measure,scope,deductible,period_ending,value
          trucks,otc,severity,state,0,2017-12-31,50
          trucks,otc,severity,state,0,2018-06-30,1
          trucks,otc,severity,state,0,2018-12-31,2.718281828459045
          trucks,otc,severity,state,0,2019-06-30,7.38905609893065
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: severity_fit_points_1
            selection_value: 3
          - {<<: *general, selection_name: severity_fit_points_3, selection_value: 2}
          - {<<: *general, selection_name: severity_fit_points_4, selection_value: 4}
    expect:
      format: csv
      rows: |
        points,is_main_fit,first_period_ending,slope,r_squared
        3,true,2018-06-30,2,1
