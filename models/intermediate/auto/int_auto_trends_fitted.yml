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
