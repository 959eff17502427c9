models:
  - name: auto_territory_relativities
    description: >-
      The statewide change shared among territories. One row per line, reviewed coverage and territory.
    config:
      meta:
        dagster: {group: manual}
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
        description: '{{ doc("reviewed_coverage") }}'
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
      - name: experience_ratio
        data_type: double
        description: Experience loss cost over underlying loss cost; null for a territory with no weight.
      - name: credibility
        data_type: double
        description: '{{ doc("credibility") }}'
      - name: formula_ratio
        data_type: double
        description: The credibility-weighted blend of the territory's and the state's experience ratios.
      - name: index_to_state
        data_type: double
        description: The formula ratio over the state's.
      - name: capped_index
        data_type: double
        description: The index after the limits on territory changes; the same where there are none.
      - name: is_capped
        data_type: boolean
        description: Whether the territory is held at a limit.
      - name: present_loss_cost
        data_type: double
        description: The base loss cost today; for otc, that of comprehensive.
      - name: indicated_loss_cost
        data_type: double
        description: Present loss cost x index to state x (1 + statewide change).
      - name: revised_loss_cost
        data_type: double
        description: '{{ doc("revised_loss_cost") }}'
      - name: loss_cost_change
        data_type: double
        description: '{{ doc("loss_cost_change") }}'

unit_tests:
  - name: territory_loss_cost_takes_its_index_and_the_statewide_change
    model: auto_territory_relativities
    description: >-
      Liability indicates 100 x 1.2 x 1.1 = 132, and its capped index revises it to 100 x 1.1 x 1.1 = 121. Collision
      indicates 100 x 1.2 x 1.05 = 126, but files 0 and stays at 100.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('stg_auto_present_loss_costs')
        format: csv
        rows: |
          line,reviewed_coverage,territory,present_loss_cost,is_base
          trucks,liability,101,100,true
          trucks,collision,101,100,true
      - input: ref('int_auto_territories_indexed')
        format: csv
        rows: |
          line,coverage,territory,index_to_state,statewide_change,filed_change
          trucks,liability,101,1.2,0.1,0.1
          trucks,collision,101,1.2,0.05,0
      - input: source('iterated', 'territory_limits')
        format: csv
        rows: |
          line,coverage,territory,capped_index
          trucks,liability,101,1.1
          trucks,collision,101,1.2
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: loss_cost_decimals
            selection_value: 0
    expect:
      format: csv
      rows: |
        coverage,indicated_loss_cost,revised_loss_cost
        liability,132,121
        collision,126,100
