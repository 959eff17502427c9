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
