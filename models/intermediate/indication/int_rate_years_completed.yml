models:
  - name: int_rate_years_completed
    description: >-
      The experience that is complete at the evaluation date, with its age. One row per coverage and year.
    config:
      meta:
        dagster: {group: rate_level}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: months, data_type: integer}
      - {name: age_months, data_type: integer}
      - {name: middle_month, data_type: double}
      - {name: earned_premium, data_type: double}
      - {name: earned_exposure, data_type: double}
      - {name: claims, data_type: double}
      - {name: given_on_level_premium, data_type: double}
      - {name: premium_adjustment, data_type: double}
