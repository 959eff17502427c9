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

unit_tests:
  - name: vehicles_earn_by_day_with_both_end_dates_covered
    model: int_exposures_earned
    description: >-
      Three vehicles are covered for 10 days of January, and after one is cancelled by an offsetting row, two for 5 days
      of February. Rated days are 1.5 times those, and twice that at total limits.
    overrides:
      vars: {rating_variables: 0}
    given:
      - input: source('raw', 'exposures')
        format: csv
        rows: |
          line,coverage,territory,start_date,end_date,vehicles,rating_factor,increased_limit_factor
          trucks,liability,101,2019-01-22,2019-02-05,3,1.5,2
          trucks,liability,101,2019-02-01,2019-02-05,-1,1.5,2
      - input: ref('int_auto_levels_numbered')
        rows: []
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_start,year_ending
          2019-01-01,2019-12-31
    expect:
      format: csv
      rows: |
        month_ending,vehicle_days,rated_days,total_limits_days
        2019-01-31,30,45,90
        2019-02-28,10,15,30
