models:
  - name: auto_lae_factors
    description: >-
      Loss adjustment expense as a factor on losses. It informs the selection lae_factor. One row per coverage and
      calendar year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, calendar_year]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: calendar_year
        data_type: integer
        description: The calendar year.
      - name: lae_factor
        data_type: double
        description: "1 + expense to load / (incurred losses + expense already in them)."
      - name: three_year_average
        data_type: double
        description: Mean factor of this year and the 2 before; null if one is missing.
      - name: five_year_average
        data_type: double
        description: Mean factor of this year and the 4 before; null if one is missing.
