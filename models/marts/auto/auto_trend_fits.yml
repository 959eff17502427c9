models:
  - name: auto_trend_fits
    description: >-
      Exponential trends fitted to the latest points of each series. One row per series and number of points.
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
        description: The line, or all for a series that the lines share.
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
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
        description: How many of the latest points were fitted.
      - name: annual_change
        data_type: double
        description: The fitted change per year.
      - name: r_squared
        data_type: double
        description: Squared correlation of time and ln(value); null if the values are all equal.
      - name: is_main_fit
        data_type: boolean
        description: Whether it is the fit of the selection ending _fit_points_1.

unit_tests:
  - name: annual_change_compounds_the_slope
    model: auto_trend_fits
    description: >-
      The annual change is exp(slope) - 1. A slope of ln 2 = 0.6931 doubles each year, and its negative halves.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_auto_trends_fitted')
        format: csv
        rows: |
          points,slope
          12,0.6931
          24,-0.6931
    expect:
      format: csv
      rows: |
        points,annual_change
        12,1
        24,-0.5
