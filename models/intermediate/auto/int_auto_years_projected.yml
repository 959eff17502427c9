models:
  - name: int_auto_years_projected
    description: >-
      The factors that carry an accident year to the period of the new loss costs. One row per line, loss part and
      accident year needed.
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
        description: '{{ doc("coverage") }}'
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: lae_factor
        data_type: double
      - name: development_factor
        data_type: double
      - name: trend_years
        data_type: double
      - name: trend_factor
        data_type: double
      - name: ocn_trend_years
        data_type: double
      - name: ocn_trend_factor
        data_type: double
