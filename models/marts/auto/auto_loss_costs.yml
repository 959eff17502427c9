models:
  - name: auto_loss_costs
    description: >-
      The manual's loss costs, present and revised. One row per line, coverage, territory and rating class.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory, rating_class]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: The manual's coverage, such as liability, comprehensive or medical_payments.
      - name: territory
        data_type: varchar
        description: The territory's code, as text; all means statewide.
      - name: rating_class
        data_type: varchar
        description: The rating class, as text; usually base.
      - name: present_loss_cost
        data_type: double
        description: The loss cost today; null for a new coverage.
      - name: revised_loss_cost
        data_type: double
        description: '{{ doc("revised_loss_cost") }}'
      - name: loss_cost_change
        data_type: double
        description: '{{ doc("loss_cost_change") }}'
      - name: rate
        data_type: double
        description: '{{ doc("rate") }}'
      - name: is_derived
        data_type: boolean
        description: Whether the row is worked out from another, and is not in present_loss_costs.
      - name: parent_line
        data_type: varchar
        description: The line of the row that this one is a multiple of; null if it has none.
      - name: parent_coverage
        data_type: varchar
        description: That row's coverage. It has the same territory and rating class.
      - name: parent_factor
        data_type: double
        description: The multiple.

unit_tests:
  - name: manual_loss_costs_are_revised_to_whole_dollars
    model: auto_loss_costs
    description: >-
      Liability is 100 x 1.2 x 1.1 = 132, and collision, with no territory index, is 323 x 1.5 = 484.5, rounded up. OTC
      files 0, so its index is not applied.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('stg_auto_present_loss_costs')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,territory,rating_class,present_loss_cost
          trucks,liability,liability,101,base,100
          trucks,collision,collision,101,base,323
          trucks,comprehensive,otc,101,base,50
      - input: ref('auto_statewide_indications')
        format: csv
        rows: |
          line,coverage,filed_change
          trucks,liability,0.1
          trucks,collision,0.5
          trucks,otc,0
      - input: ref('auto_territory_relativities')
        format: csv
        rows: |
          line,coverage,territory,capped_index
          trucks,liability,101,1.2
          trucks,otc,101,1.2
      - input: ref('auto_territory_totals')
        rows: []
      - input: source('raw', 'relativities')
        rows: []
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: loss_cost_decimals
            selection_value: 0
    expect:
      format: csv
      rows: |
        coverage,revised_loss_cost
        liability,132
        collision,485
        comprehensive,50

  - name: derived_loss_costs_start_from_the_rounded_parent
    model: auto_loss_costs
    description: >-
      Comprehensive goes from 10 to 11, and specified causes is half of that, 5.5, rounded to 6. Taxis are twice trucks,
      so their specified causes is 2 x 6 = 12, not 11.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('stg_auto_present_loss_costs')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,territory,rating_class,present_loss_cost
          trucks,comprehensive,otc,101,base,10
      - input: ref('auto_statewide_indications')
        format: csv
        rows: |
          line,coverage,filed_change
          trucks,otc,0.1
      - input: ref('auto_territory_relativities')
        rows: []
      - input: ref('auto_territory_totals')
        rows: []
      - input: source('raw', 'relativities')
        rows: []
      - input: ref('stg_selections')
        rows:
          - {<<: *general, selection_name: loss_cost_decimals, selection_value: 0}
          - {<<: *general, selection_name: specified_causes_relativity, selection_value: 0.5}
          - {<<: *general, selection_name: public_auto_differential, selection_value: 2,
             outer_code: taxis_limousines, selection_rank: 3}
    expect:
      format: csv
      rows: |
        line,coverage,revised_loss_cost
        trucks,comprehensive,11
        trucks,specified_causes,6
        taxis_limousines,comprehensive,22
        taxis_limousines,specified_causes,12
