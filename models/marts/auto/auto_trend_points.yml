models:
  - name: auto_trend_points
    description: >-
      Each trend point beside its series' main fit. One row per series and period.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, measure, scope, deductible, period_ending]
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
      - name: period_ending
        data_type: date
        description: '{{ doc("period_ending") }}'
      - name: actual_value
        data_type: double
        description: The point as observed.
      - name: fitted_value
        data_type: double
        description: The main fit's value; null outside that fit's points.
      - name: annual_change
        data_type: double
        description: The change from 12 months earlier.
