models:
  - name: int_auto_territories_indexed
    description: >-
      Each territory's index to the state, before any limits. One row per line, reviewed coverage and territory.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("territory") }}'
      - name: earned_car_years
        data_type: double
        description: '{{ doc("earned_car_years") }}'
      - name: underlying_loss_cost
        data_type: double
        description: '{{ doc("underlying_loss_cost") }}'
      - name: experience_loss_cost
        data_type: double
        description: '{{ doc("experience_loss_cost") }}'
      - name: claims
        data_type: double
        description: '{{ doc("claims") }}'
      - name: weight
        data_type: double
        description: Earned car years x underlying loss cost.
      - name: experience_ratio
        data_type: double
      - name: credibility
        data_type: double
        description: '{{ doc("credibility") }}'
      - name: formula_ratio
        data_type: double
      - name: index_to_state
        data_type: double
      - name: statewide_underlying_loss_cost
        data_type: double
      - name: statewide_experience_loss_cost
        data_type: double
      - name: statewide_experience_ratio
        data_type: double
      - name: statewide_formula_ratio
        data_type: double
      - name: statewide_change
        data_type: double
      - name: filed_change
        data_type: double
      - name: change_minimum
        data_type: double
      - name: change_maximum
        data_type: double

unit_tests:
  - name: territory_index_is_its_blended_ratio_over_the_mean
    model: int_auto_territories_indexed
    description: >-
      The state's ratio is 250 / 200 = 1.25, so territory 101 has 0.2 x 2 + 0.8 x 1.25 = 1.4 and the fully credible 102
      has 1. Weighted 1 to 3 they average 1.1, which divides each.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_territory_experience')
        format: csv
        rows: |
          line,coverage,territory,earned_car_years,underlying_loss_cost,experience_loss_cost,claims
          trucks,otc,101,10,100,200,4
          trucks,otc,102,10,300,300,100
      - input: ref('auto_statewide_indications')
        format: csv
        rows: |
          line,coverage,filed_change
          trucks,otc,0.1
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: full_credibility_claims
            selection_value: 100
          - {<<: *general, selection_name: credibility_step, selection_value: 0.05}
    expect:
      format: csv
      rows: |
        territory,credibility,formula_ratio,index_to_state
        101,0.2,1.4,1.273
        102,1,1,0.909
