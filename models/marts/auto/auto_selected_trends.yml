models:
  - name: auto_selected_trends
    description: >-
      The trends that the review uses. One row per line and loss part.
    config:
      meta:
        dagster: {group: trend}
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
        description: '{{ doc("part") }}'
      - name: state_severity_trend
        data_type: double
        description: "Liability only: the main fit of the state's severity."
      - name: multistate_severity_trend
        data_type: double
        description: "Liability only: the main fit of the multistate severity."
      - name: state_credibility
        data_type: double
        description: "Liability only: the weight of the state's fit."
      - name: weighted_severity_trend
        data_type: double
        description: "Liability only: the credibility-weighted blend of the two fits."
      - name: severity_trend
        data_type: double
        description: The selection if there is one, or else the blend.
      - name: frequency_trend
        data_type: double
        description: The selected annual change in frequency.
      - name: loss_trend
        data_type: double
        description: "(1 + severity trend) x (1 + frequency trend) - 1."
      - name: ocn_trend
        data_type: double
        description: '{{ doc("ocn_trend") }}'
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: state_claims
        data_type: double
        description: The latest state claim count, behind state_credibility; null if there is none.

unit_tests:
  - name: liability_severity_blends_state_and_multistate
    model: auto_selected_trends
    description: >-
      For injury, 300 / (300 + 1,000) = 0.23 is nearest to Z = 0.25, so severity is 0.25 x 10% + 0.75 x 2% = 4% and the
      loss trend 1.04 x 0.95 - 1 = -1.2%. Property damage has no state fit, so Z = 0 and 1.06 x 0.95 - 1 = 0.7%.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_aggregate_loss_costs')
        format: csv
        rows: |
          line,coverage
          trucks,liability
      - input: ref('auto_trend_fits')
        format: csv
        rows: |
          line,coverage,measure,scope,deductible,is_main_fit,annual_change
          trucks,bodily_injury,severity,state,0,true,0.10
          all,bodily_injury,severity,state,0,true,0.50
          all,bodily_injury,severity,multistate,0,true,0.02
          all,property_damage,severity,multistate,0,true,0.06
      - input: ref('auto_trend_series')
        format: csv
        rows: |
          line,coverage,measure,scope,deductible,period_ending,value
          all,bodily_injury,claim_count,state,0,2018-12-31,1000
          all,bodily_injury,claim_count,state,0,2019-12-31,300
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: trend_credibility_k
            selection_value: 1000
          - {<<: *general, selection_name: trend_credibility_step, selection_value: 0.05}
          - {<<: *general, selection_name: frequency_trend, selection_value: -0.05}
    expect:
      format: csv
      rows: |
        coverage,state_credibility,severity_trend,loss_trend
        bodily_injury,0.25,0.04,-0.012
        property_damage,0,0.06,0.007

  - name: the_most_specific_selection_wins
    model: auto_selected_trends
    description: >-
      A pair takes the row for its line and coverage (1%), else its line (2%), else its coverage (3%), else the general
      row (4%). Trucks collision matches both a line and a coverage, and takes the line.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_aggregate_loss_costs')
        format: csv
        rows: |
          line,coverage
          trucks,otc
          trucks,collision
          private_passenger,collision
          private_passenger,otc
      - input: ref('auto_trend_fits')
        rows: []
      - input: ref('auto_trend_series')
        rows: []
      - input: ref('stg_selections')
        rows:
          - {<<: *general, selection_name: severity_trend, selection_value: 0}
          - {<<: *general, selection_name: frequency_trend, selection_value: 0.04}
          - {<<: *general, selection_name: frequency_trend, selection_value: 0.03,
             inner_code: collision, selection_rank: 5}
          - {<<: *general, selection_name: frequency_trend, selection_value: 0.02,
             outer_code: trucks, selection_rank: 3}
          - {<<: *general, selection_name: frequency_trend, selection_value: 0.01,
             outer_code: trucks, inner_code: otc, selection_rank: 1}
    expect:
      format: csv
      rows: |
        line,coverage,frequency_trend
        trucks,otc,0.01
        trucks,collision,0.02
        private_passenger,collision,0.03
        private_passenger,otc,0.04
