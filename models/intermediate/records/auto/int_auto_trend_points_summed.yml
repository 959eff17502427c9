models:
  - name: int_auto_trend_points_summed
    description: >-
      The state's severity, frequency and OCN points, each for 12 months. One row per series and period.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, measure, deductible, period_ending]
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
      - name: period_ending
        data_type: date
        description: '{{ doc("period_ending") }}'
      - name: value
        data_type: double
