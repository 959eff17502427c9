models:
  - name: auto_statewide_indications
    description: >-
      The change in loss costs that experience indicates, and the one to file. One row per line and reviewed
      coverage.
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
      - name: years_used
        data_type: integer
        description: How many accident years are averaged.
      - name: claims
        data_type: double
        description: Claims in the years used.
      - name: average_experience_ratio
        data_type: double
        description: The weighted average of the years' experience ratios.
      - name: loss_trend
        data_type: double
        description: The parts' loss trends, weighted by the latest year's trended losses.
      - name: years_since_prior_review
        data_type: double
        description: Years since the present loss costs started, at most the latest year's trend years.
      - name: expected_experience_ratio
        data_type: double
        description: The ratio that trend alone suggests.
      - name: credibility
        data_type: double
        description: '{{ doc("credibility") }}'
      - name: weighted_experience_ratio
        data_type: double
        description: The credibility-weighted blend of the average and expected ratios.
      - name: indicated_change
        data_type: double
        description: The weighted ratio less 1.
      - name: filed_change
        data_type: double
        description: The change adopted. 0 is no change.
      - name: ocn_trend
        data_type: double
        description: '{{ doc("ocn_trend") }}'
      - name: prior_effective_date
        data_type: date
        description: When this line's present loss costs started.
      - name: plan_years
        data_type: integer
        description: Whose weights apply, the plan of 2, 3 or 5 years. A short history has fewer years than its plan.
      - name: two_year_average_claims
        data_type: double
        description: Claims a year in the latest 2 years; null if there are fewer.
      - name: three_year_average_claims
        data_type: double
        description: Claims a year in the latest 3 years; null if there are fewer.
