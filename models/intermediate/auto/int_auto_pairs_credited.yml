models:
  - name: int_auto_pairs_credited
    description: >-
      How far a pair's experience is believed, and how long its present loss costs will have been in effect. One row
      per line and reviewed coverage.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: claims
        data_type: double
        description: Claims in the years used.
      - name: credibility
        data_type: double
        description: '{{ doc("credibility") }}'
      - name: prior_effective_date
        data_type: date
        description: When this line's present loss costs started.
      - name: years_in_effect
        data_type: double
        description: From that date to the effective date.
      - name: plan_years
        data_type: integer
      - name: two_year_claims
        data_type: double
      - name: three_year_claims
        data_type: double

unit_tests:
  - name: statewide_credibility_is_a_square_root_rounded_down
    model: int_auto_pairs_credited
    description: >-
      Against a standard of 100, 50 + 30 claims give 0.894, rounded down to 0.85, and 400 give 1. One claim gives 0.1,
      lifted to the minimum of 0.25, and no claim gives 0.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_auto_years_weighted')
        format: csv
        rows: |
          line,coverage,claims
          trucks,liability,50
          trucks,liability,30
          trucks,collision,400
          trucks,otc,1
          garagekeepers,otc,0
      - input: source('raw', 'settings')
        rows: []
      - input: source('raw', 'review')
        format: csv
        rows: |
          effective_date,prior_effective_date
          2021-01-01,2020-01-01
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: full_credibility_claims
            selection_value: 100
          - {<<: *general, selection_name: credibility_step, selection_value: 0.05}
          - {<<: *general, selection_name: minimum_statewide_credibility, selection_value: 0.25}
    expect:
      format: csv
      rows: |
        claims,credibility
        80,0.85
        400,1
        1,0.25
        0,0
