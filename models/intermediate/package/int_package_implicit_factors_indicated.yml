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
