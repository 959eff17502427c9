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

unit_tests:
  - name: indication_blends_experience_with_trend
    model: auto_statewide_indications
    description: >-
      Experience averages 0.7 x 1.2 + 0.3 x 1.0 = 1.14, and trends of 12% and 6%, weighted 2 to 1, expect 1.1 ^ 2 = 1.21
      after two years. At Z = 0.8 that is 0.912 + 0.242 = 1.154.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_statewide_experience')
        format: csv
        rows: |
          line,coverage,year_ending,experience_ratio,year_weight
          trucks,liability,2018-06-30,1.0,0.3
          trucks,liability,2019-06-30,1.2,0.7
      - input: ref('auto_projected_losses')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,year_ending,trended_losses,trend_years
          trucks,bodily_injury,liability,2019-06-30,200,3
          trucks,property_damage,liability,2019-06-30,100,3
      - input: ref('auto_selected_trends')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,loss_trend
          trucks,bodily_injury,liability,0.12
          trucks,property_damage,liability,0.06
      - input: ref('int_auto_pairs_credited')
        format: csv
        rows: |
          line,coverage,credibility,years_in_effect
          trucks,liability,0.8,2
      - input: ref('stg_selections')
        rows: []
    expect:
      format: csv
      rows: |
        average_experience_ratio,loss_trend,expected_experience_ratio,indicated_change,filed_change
        1.14,0.1,1.21,0.154,0.154

  - name: a_small_indication_is_filed_as_no_change
    model: auto_statewide_indications
    description: >-
      OCN trend cancels an equal loss trend, so at Z = 0.5 ratios of 1.02 and 0.96 indicate +1% and -2%. Only the first
      is smaller in size than the threshold of 2%.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_statewide_experience')
        format: csv
        rows: |
          line,coverage,year_ending,experience_ratio,year_weight
          trucks,otc,2019-06-30,1.02,1
          trucks,collision,2019-06-30,0.96,1
      - input: ref('auto_projected_losses')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,year_ending,trended_losses,trend_years
          trucks,otc,otc,2019-06-30,100,3
          trucks,collision,collision,2019-06-30,100,3
      - input: ref('auto_selected_trends')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,loss_trend,ocn_trend
          trucks,otc,otc,0.05,0.05
          trucks,collision,collision,0.05,0.05
      - input: ref('int_auto_pairs_credited')
        format: csv
        rows: |
          line,coverage,credibility,years_in_effect
          trucks,otc,0.5,1
          trucks,collision,0.5,1
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: no_change_threshold
            selection_value: 0.02
    expect:
      format: csv
      rows: |
        coverage,indicated_change,filed_change
        otc,0.01,0
        collision,-0.02,-0.02
