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
