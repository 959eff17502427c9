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
