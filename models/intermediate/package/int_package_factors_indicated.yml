models:
  - name: int_package_factors_indicated
    description: >-
      Package factors before capping. One row per package type of policy and side.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [type_of_policy, side]
    columns:
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: side
        data_type: varchar
        description: '{{ doc("side") }}'
      - name: aggregate_loss_costs
        data_type: double
      - name: base_loss_costs
        data_type: double
        description: '{{ doc("base_loss_costs") }}'
      - name: current_pmf
        data_type: double
      - name: indicated_pmf
        data_type: double
      - name: pmf_maximum
        data_type: double

unit_tests:
  - name: package_factor_is_the_base_weighted_implicit_factor
    model: int_package_factors_indicated
    description: >-
      Coverages weigh by their base, not by their loss costs: (100 x 1.2 + 300 x 0.8) / 400 = 0.9. A side with no base
      keeps its current factor.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_package_implicit_factors_indicated')
        format: csv
        rows: |
          type_of_policy,side,aggregate_loss_costs,base_loss_costs,indicated_ipmf
          31,property,150,100,1.2
          31,property,150,300,0.8
          31,liability,0,0,1.4
      - input: source('raw', 'types_of_policy')
        format: csv
        rows: |
          type_of_policy,current_property_pmf,current_liability_pmf
          31,0.75,0.95
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: pmf_maximum
            selection_value: 1
    expect:
      format: csv
      rows: |
        side,current_pmf,indicated_pmf
        property,0.75,0.9
        liability,0.95,0.95
