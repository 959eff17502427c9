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
