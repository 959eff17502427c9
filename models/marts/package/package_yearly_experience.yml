models:
  - name: package_yearly_experience
    description: >-
      Adjusted experience by year, in the form of the input yearly_experience. Empty if the review gives its
      cells. One row per cell and experience year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, type_of_policy, class_group, territory, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: class_group
        data_type: varchar
        description: '{{ doc("class_group") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("package_territory") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: loss_costs
        data_type: double
        description: At present level, with the current implicit factor and exposure trend.
      - name: losses
        data_type: double
        description: Capped losses, loaded, developed and trended.
      - name: occurrences
        data_type: double
        description: '{{ doc("occurrences") }}'

unit_tests:
  - name: yearly_cells_are_projected_at_package_prices
    model: package_yearly_experience
    description: >-
      Loss costs are 1,000 x 1.5 of exposure trend, and for a package x its current factor of 0.8 too. Losses are 100 x
      1.25 x 1.2 x 2 x 3 = 900.
    overrides:
      vars: {form: records}
    given:
      - input: ref('record_earned_premiums')
        rows:
          - {<<: &cell {line: '', coverage: products, class_group: '', territory: '', year_ending: '2019-06-30'},
             type_of_policy: '10', on_level_loss_costs: 1000}
          - {<<: *cell, type_of_policy: '34', on_level_loss_costs: 1000}
      - input: ref('int_losses_summed')
        rows:
          - {<<: *cell, type_of_policy: '34', losses: 100}
      - input: ref('package_projection_factors')
        format: csv
        rows: |
          coverage,year_ending,exposure_trend_factor,large_loss_load,lae_factor,development_factor,loss_trend_factor
          products,2019-06-30,1.5,1.25,1.2,2,3
      - input: source('raw', 'implicit_factors')
        format: csv
        rows: |
          coverage,type_of_policy,current_ipmf
          products,34,0.8
      - input: source('raw', 'types_of_policy')
        format: csv
        rows: |
          type_of_policy,policy_group
          10,monoline
          34,premises
      - input: source('raw', 'yearly_experience')
        rows: []
      - input: ref('stg_selections')
        rows: []
    expect:
      format: csv
      rows: |
        type_of_policy,loss_costs,losses
        10,1500,0
        34,1200,900
