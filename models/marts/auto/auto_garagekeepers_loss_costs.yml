models:
  - name: auto_garagekeepers_loss_costs
    description: >-
      The garagekeepers pages. One row per coverage, basis, deductible and limit.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, basis, deductible, limit_of_liability]
    columns:
      - name: coverage
        data_type: varchar
        description: specified_causes, comprehensive or collision.
      - name: basis
        data_type: varchar
        description: The basis of cover, such as legal_liability.
      - name: deductible
        data_type: varchar
        description: The deductible, as the manual labels it (text).
      - name: limit_of_liability
        data_type: varchar
        description: The limit, as the manual labels it (text).
      - name: loss_cost
        data_type: double
        description: The revised base loss cost times the coverage, basis, deductible and limit factors.
      - name: rate
        data_type: double
        description: '{{ doc("rate") }}'
      - name: relativity
        data_type: double
        description: The product of the relativities of the basis, the deductible and the limit.

unit_tests:
  - name: garagekeepers_relativities_multiply_inside_one_rounding
    model: auto_garagekeepers_loss_costs
    description: >-
      Specified causes is 10 x 1.25 x 0.5 x 2 = 12.5, rounded to 13. Comprehensive doubles it before the rounding: 25,
      not 26.
    given:
      - input: ref('auto_loss_costs')
        format: csv
        rows: |
          line,coverage,territory,rating_class,revised_loss_cost
          garagekeepers,specified_causes,all,base,10
      - input: source('raw', 'relativities')
        format: csv
        rows: |
          line,coverage,variable,level,relativity
          garagekeepers,otc,basis,direct_primary,1.25
          garagekeepers,otc,deductible,500,0.5
          garagekeepers,otc,limit,30000,2
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: loss_cost_decimals
            selection_value: 0
          - {<<: *general, selection_name: comprehensive_relativity, selection_value: 2}
    expect:
      format: csv
      rows: |
        coverage,loss_cost
        specified_causes,13
        comprehensive,25
