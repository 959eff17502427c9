models:
  - name: rate_trend_fits
    description: >-
      Exponential trends, which only inform. One row per coverage, measure and number of points.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, measure, points]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: measure
        data_type: varchar
        description: The series' name, as given.
      - name: points
        data_type: integer
        description: How many of the latest points were fitted.
      - name: annual_change
        data_type: double
        description: The fitted change in a year.
      - name: r_squared
        data_type: double
        description: '{{ doc("r_squared") }}'
      - name: first_period_ending
        data_type: date
        description: The first point fitted.
      - name: last_period_ending
        data_type: date
        description: The last point fitted.
      - name: last_fitted_value
        data_type: double
        description: The curve's value at the last point.
