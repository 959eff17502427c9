models:
  - name: rate_experience_fits
    description: >-
      A trend through the review's own years, which only informs. One row per coverage and year used.
    config:
      meta:
        dagster: {group: indications}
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
      - name: measure
        data_type: varchar
        description: loss_ratio, over on-level premium; or pure_premium, where a year has no such premium.
      - name: value
        data_type: double
        description: Ultimate losses over that premium, or over exposure.
      - name: fitted_value
        data_type: double
        description: The curve's value. Null unless every year is above 0.
      - name: annual_change
        data_type: double
        description: The fitted change in a year.
      - name: r_squared
        data_type: double
        description: '{{ doc("r_squared") }}'
