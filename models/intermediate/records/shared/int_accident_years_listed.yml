models:
  - name: int_accident_years_listed
    description: >-
      The complete accident years of a review of records. One row per year.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [year_ending]
    columns:
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: year_start
        data_type: date
      - name: years_back
        data_type: integer
        description: "0 for the latest year."
      - name: age_months
        data_type: integer
        description: The year's age at the evaluation date.

unit_tests:
  - name: only_complete_accident_years_are_listed
    model: int_accident_years_listed
    description: >-
      Years run back from 2019-06-30, which is 15 months old on 2019-09-30. The year to 2017-06-30 began before the
      history did, and is left out.
    given:
      - input: source('raw', 'review')
        format: csv
        rows: |
          evaluation_date,latest_year_ending,history_start_date
          2019-09-30,2019-06-30,2017-01-01
    expect:
      format: csv
      rows: |
        year_start,year_ending,age_months
        2018-07-01,2019-06-30,15
        2017-07-01,2018-06-30,27
