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

unit_tests:
  - name: lae_factor_loads_losses_and_the_expense_in_them
    model: auto_lae_factors
    description: >-
      The factor is 1 + 100 / (900 + 100) = 1.1, and 1.1, 1.2 and 1.6 average 1.3. With 2020 missing, 2021 has no
      average.
    overrides:
      vars: {rounding: filing}
    given:
      - input: source('raw', 'lae_experience')
        format: csv
        rows: |
          coverage,calendar_year,incurred_losses,lae_in_losses,lae_to_load
          otc,2017,900,100,100
          otc,2018,900,100,200
          otc,2019,1500,500,1200
          otc,2021,900,100,100
    expect:
      format: csv
      rows: |
        calendar_year,lae_factor,three_year_average
        2017,1.1,
        2018,1.2,
        2019,1.6,1.3
        2021,1.1,
