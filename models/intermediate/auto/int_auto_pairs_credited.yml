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
