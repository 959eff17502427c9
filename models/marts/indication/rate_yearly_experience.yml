models:
  - name: rate_yearly_experience
    description: >-
      The experience table, as given or as summed from records. One row per coverage and year.
    config:
      meta:
        dagster: {group: rate_level}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: earned_premium
        data_type: double
        description: As earned, at the rates of the time.
      - name: earned_exposure
        data_type: double
        description: Exposure earned in the year. Null where it is not known.
      - name: claims
        data_type: double
        description: The count behind credibility. From records, the occurrences with indemnity, catastrophes apart.
      - name: on_level_premium
        data_type: double
        description: At present rates, if it was given or comes from records.
      - name: premium_adjustment
        data_type: double
        description: The given factor for whatever else brings premium to the future's level.
      - name: months
        data_type: integer
        description: The period's length.
