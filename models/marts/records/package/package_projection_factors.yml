models:
  - name: package_projection_factors
    description: >-
      The factors that carry an accident year to the period of the new package factors. Reviews of records only.
      One row per coverage and experience year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: The year's age at the evaluation date.
      - name: large_loss_load
        data_type: double
        description: "Property only: uncapped over capped losses, in all the complete years. Otherwise 1."
      - name: lae_factor
        data_type: double
        description: The selected load for adjustment expense.
      - name: development_factor
        data_type: double
        description: The factor to ultimate at the year's age.
      - name: trend_years
        data_type: double
        description: Years from the middle of the accident year to the average accident date under the new factors.
      - name: loss_trend_factor
        data_type: double
        description: "(1 + loss trend) ^ trend years."
      - name: exposure_trend_factor
        data_type: double
        description: "(1 + exposure trend) ^ trend years."
