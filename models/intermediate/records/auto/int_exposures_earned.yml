models:
  - name: int_exposures_earned
    description: >-
      Vehicle days earned, plain and times each rating factor. One row per line, coverage, territory, deductible
      and month with cover.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory, deductible, month_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("territory") }}'
      - name: deductible
        data_type: double
        description: The policy's own deductible; 0 for liability.
      - name: month_ending
        data_type: date
      - name: vehicle_days
        data_type: decimal(38,10)
      - name: rated_days
        data_type: decimal(38,10)
      - name: total_limits_days
        data_type: decimal(38,10)
      - name: ocn_days
        data_type: decimal(38,10)
