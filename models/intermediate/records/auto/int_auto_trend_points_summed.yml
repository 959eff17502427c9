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

unit_tests:
  - name: physical_damage_claims_are_restated_to_each_deductible
    model: int_auto_trend_points_summed
    description: >-
      At a deductible of 1,000, the first claim is 1,000 + 500 - 1,000 = 500, and the waived one (3,000 - 1,000) / 2 =
      1,000. The study at 500 lacks the second, whose deductible is higher, and that at 2,000 lacks the first, which
      falls below 0.
    given:
      - input: ref('int_claims_valued')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,accident_date,is_storm,indemnity,deductible,deductible_waived,class_and_age_factor
          trucks,collision,collision,2019-03-01,false,1000,500,false,1
          trucks,collision,collision,2019-03-01,false,3000,1000,true,2
      - input: ref('int_parts_reviewed')
        format: csv
        rows: |
          line,coverage,reviewed_coverage
          trucks,collision,collision
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_start,year_ending
          2019-01-01,2019-12-31
      - input: ref('int_exposures_earned')
        rows: []
    expect:
      format: csv
      rows: |
        measure,deductible,value
        severity,500,1000
        severity,1000,750
        severity,2000,500
