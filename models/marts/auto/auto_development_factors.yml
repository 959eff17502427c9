models:
  - name: auto_development_factors
    description: >-
      Selected development from each age to the next, and on to ultimate. One row per line, loss part and age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: state_average
        data_type: double
        description: Average of the state's link ratios in use; 1 from the ultimate age on.
      - name: multistate_average
        data_type: double
        description: The same for the multistate link ratios.
      - name: state_credibility
        data_type: double
        description: The weight of the state's average.
      - name: computed_factor
        data_type: double
        description: The credibility-weighted blend of the two averages.
      - name: selected_factor
        data_type: double
        description: The selection selected_factor_AGE if there is one, or else the computed factor.
      - name: is_selected
        data_type: boolean
        description: Whether a selection replaced the computed factor.
      - name: multistate_factor_to_ultimate
        data_type: double
        description: The factor to ultimate from the multistate averages alone.
      - name: factor_to_ultimate
        data_type: double
        description: The tail factor times the selected factors from this age on.
      - name: ultimate_age_months
        data_type: double
        description: The age from which no development is assumed.
      - name: state_losses
        data_type: double
        description: The state's losses behind state_credibility, in the latest years that have a link ratio at this age.

unit_tests:
  - name: development_blends_by_credibility_and_chains_to_ultimate
    model: auto_development_factors
    description: >-
      At 15 months the state averages 1.3 with Z = 300 / (300 + 100), so the factor is 0.75 x 1.3 + 0.25 x 1.1 = 1.25.
      At 27 there is only the multistate 1.2, and with the tail 1.25 x 1.2 x 1.1 = 1.65.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_triangles')
        format: csv
        rows: |
          line,coverage,age_months
          trucks,otc,15
      - input: ref('int_auto_triangles_paired')
        format: csv
        rows: |
          line,coverage,scope,year_ending,age_months,earlier_losses,link_ratio,status
          trucks,otc,state,2016-06-30,15,500,2,older
          trucks,otc,state,2017-06-30,15,100,1.2,used
          trucks,otc,state,2018-06-30,15,200,1.4,used
          trucks,otc,multistate,2018-06-30,15,1000,1.1,used
          trucks,otc,multistate,2017-06-30,27,1000,1.2,used
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: ultimate_age_months
            selection_value: 39
          - {<<: *general, selection_name: tail_factor, selection_value: 1.1}
          - {<<: *general, selection_name: development_credibility_k_15, selection_value: 100}
          - {<<: *general, selection_name: development_credibility_years, selection_value: 2}
    expect:
      format: csv
      rows: |
        age_months,state_credibility,selected_factor,factor_to_ultimate
        15,0.75,1.25,1.65
        27,0,1.2,1.32
        39,0,1,1.1

  - name: volume_weighted_average_counts_a_year_from_zero
    model: auto_development_factors
    description: >-
      By volume the factor at 15 months is (150 + 330 + 20) / (100 + 300 + 0) = 1.25. The 1.2 selected at 27 months
      takes it to 1.5.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_triangles')
        format: csv
        rows: |
          line,coverage,age_months
          trucks,otc,15
      - input: ref('int_auto_triangles_paired')
        format: csv
        rows: |
          line,coverage,scope,age_months,earlier_losses,later_losses,link_ratio,is_volume_weighted,status
          trucks,otc,state,15,100,150,1.5,true,used
          trucks,otc,state,15,300,330,1.1,true,used
          trucks,otc,state,15,0,20,,true,used
      - input: ref('stg_selections')
        rows:
          - {<<: *general, selection_name: ultimate_age_months, selection_value: 39}
          - {<<: *general, selection_name: tail_factor, selection_value: 1}
          - {<<: *general, selection_name: selected_factor_27, selection_value: 1.2}
    expect:
      format: csv
      rows: |
        age_months,selected_factor,factor_to_ultimate
        15,1.25,1.5
        27,1.2,1.2
        39,1,1
