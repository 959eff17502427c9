models:
  - name: rate_trend_points
    description: >-
      The series to which trends are fitted. One row per coverage, measure and period.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, measure, period_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: measure
        data_type: varchar
        description: The series' name, as given.
      - name: period_ending
        data_type: date
        description: '{{ doc("period_ending") }}'
      - name: value
        data_type: double
        description: The point.
