models:
  - name: auto_projected_losses
    description: >-
      Losses restated as if they happened under the new loss costs. One row per line, loss part and year used.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: losses
        data_type: double
        description: Reported losses, adjusted for storms where there is a wind and water row.
      - name: lae_factor
        data_type: double
        description: The selected load for adjustment expense.
      - name: development_factor
        data_type: double
        description: The factor to ultimate at the year's age.
      - name: developed_losses
        data_type: double
        description: Losses x expense factor x development factor.
      - name: trend_years
        data_type: double
        description: Years from the middle of the accident year to the average accident date under the new loss costs.
      - name: trend_factor
        data_type: double
        description: "(1 + loss trend) ^ trend years."
      - name: trended_losses
        data_type: double
        description: Developed losses x trend factor.
      - name: age_months
        data_type: integer
        description: The year's age at the evaluation date.
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'

unit_tests:
  - name: losses_are_loaded_developed_and_trended
    model: auto_projected_losses
    description: >-
      Collision is 1,000 x 1.1 x 1.5 = 1,650, then x 1.2 = 1,980. OTC starts from its storm-adjusted 2,000, not the
      3,000 reported.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_auto_years_weighted')
        format: csv
        rows: |
          line,coverage,year_ending
          trucks,collision,2019-06-30
          trucks,otc,2019-06-30
      - input: ref('auto_reported_losses')
        format: csv
        rows: |
          line,coverage,year_ending,losses
          trucks,collision,2019-06-30,1000
          trucks,otc,2019-06-30,3000
      - input: ref('auto_wind_water')
        format: csv
        rows: |
          line,year_ending,adjusted_losses
          trucks,2019-06-30,2000
      - input: ref('int_auto_years_projected')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,year_ending,lae_factor,development_factor,trend_factor
          trucks,collision,collision,2019-06-30,1.1,1.5,1.2
          trucks,otc,otc,2019-06-30,1.1,1,1.5
    expect:
      format: csv
      rows: |
        coverage,developed_losses,trended_losses
        collision,1650,1980
        otc,2200,3300
