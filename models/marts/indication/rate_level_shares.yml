models:
  - name: rate_level_shares
    description: >-
      The parallelogram. One row per coverage, complete year and rate level at which it earned.
    config:
      meta:
        dagster: {group: rate_level}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending, renewals_changes, all_policies_changes]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: renewals_changes
        data_type: integer
        description: How many renewals changes the level includes.
      - name: all_policies_changes
        data_type: integer
        description: How many all_policies changes it includes.
      - name: rate_level
        data_type: double
        description: The product of 1 plus each of those changes.
      - name: share
        data_type: double
        description: The share of the year's exposure that was earned at this level.

unit_tests:
  - name: a_midyear_change_earns_an_eighth_of_its_year
    model: rate_level_shares
    description: Half the year's policies are written after the change, and earn a quarter of their term in the year.
    given:
      - input: ref('stg_rate_settings')
        rows: [{policy_term_months: 12, year_basis: accident}]
      - input: ref('stg_rate_coverages')
        rows: [{coverage: fire}]
      - input: ref('rate_levels')
        rows: [{coverage: fire, effective_date: 2024-07-01, applies_to: renewals, change: 0.25}]
      - input: ref('int_rate_years_completed')
        rows: [{coverage: fire, year_ending: 2024-12-31, months: 12, middle_month: 24294}]
    expect:
      rows: [{rate_level: 1, share: 0.875}, {rate_level: 1.25, share: 0.125}]
