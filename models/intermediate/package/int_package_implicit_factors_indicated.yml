models:
  - name: int_package_implicit_factors_indicated
    description: >-
      Implicit factors after the indicated change, limits and selections. One row per coverage and package type of
      policy.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, type_of_policy]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: side
        data_type: varchar
        description: '{{ doc("side") }}'
      - name: multistate
        data_type: boolean
      - name: aggregate_loss_costs
        data_type: double
      - name: current_ipmf
        data_type: double
      - name: base_loss_costs
        data_type: double
        description: '{{ doc("base_loss_costs") }}'
      - name: indicated_change
        data_type: double
      - name: differential
        data_type: double
      - name: computed_ipmf
        data_type: double
      - name: selected_ipmf
        data_type: double
      - name: ipmf_minimum
        data_type: double
      - name: ipmf_maximum
        data_type: double
      - name: indicated_ipmf
        data_type: double
      - name: net_indication
        data_type: double

unit_tests:
  - name: implicit_factor_takes_its_change_within_the_limits
    model: int_package_implicit_factors_indicated
    description: >-
      Type 31 is 0.8 x 1.1 x a differential of 1.1 = 0.968, and 32 would be 1.25 x 1.4 but is held at 1.5, which is
      +20%. Type 33 is selected beyond the limit, and 34 has no experience and stays.
    overrides:
      vars: {rounding: filing}
    given:
      - input: source('raw', 'implicit_factors')
        format: csv
        rows: |
          coverage,type_of_policy,current_ipmf
          products,31,0.8
          products,32,1.25
          products,33,1
          products,34,0.9
      - input: source('raw', 'coverages')
        format: csv
        rows: |
          coverage,side
          products,liability
      - input: ref('package_relativities')
        format: csv
        rows: |
          coverage,variable,level,indicated_change
          products,type_of_policy,31,0.1
          products,type_of_policy,32,0.4
      - input: ref('package_experience_totals')
        rows: []
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: ipmf_minimum
            selection_value: 0.5
          - {<<: *general, selection_name: ipmf_maximum, selection_value: 1.5}
          - {<<: *general, selection_name: differential, selection_value: 1.1,
             inner_code: products, selection_key: '31', selection_rank: 4}
          - {<<: *general, selection_name: selected_ipmf, selection_value: 1.6,
             inner_code: products, selection_key: '33', selection_rank: 4}
    expect:
      format: csv
      rows: |
        type_of_policy,indicated_ipmf,net_indication
        31,0.968,0.21
        32,1.5,0.2
        33,1.6,0.6
        34,0.9,0
