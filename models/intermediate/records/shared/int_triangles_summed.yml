models:
  - name: int_triangles_summed
    description: >-
      Losses at each valuation date, with each occurrence capped afresh at each. One row per line, loss part,
      accident year and age reached.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: scope
        data_type: varchar
        description: '{{ doc("scope") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: losses
        data_type: double

unit_tests:
  - name: triangle_caps_the_running_total_at_each_valuation
    model: int_triangles_summed
    description: >-
      The claim stands at 80 + 10 of expense on 2018-09-30, and a year later at 150, capped to 100, + 10. What is booked
      after that is not seen, and the year with no claims has a cell of 0.
    given:
      - input: source('raw', 'review')
        rows: [{evaluation_date: '2019-09-30', latest_year_ending: '2019-06-30'}]
      - input: ref('stg_claim_transactions')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,occurrence_id,accident_date,transaction_date,indemnity,uncapped_losses
          trucks,bodily_injury,liability,X,2018-03-01,2018-09-30,80,90
          trucks,bodily_injury,liability,X,2018-03-01,2018-10-01,70,70
          trucks,bodily_injury,liability,X,2018-03-01,2019-10-01,0,5
      - input: ref('int_parts_reviewed')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,occurrence_cap
          trucks,bodily_injury,liability,100
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_ending,years_back,age_months
          2018-06-30,1,27
          2019-06-30,0,15
    expect:
      format: csv
      rows: |
        year_ending,age_months,losses
        2018-06-30,15,90
        2018-06-30,27,110
        2019-06-30,15,0
