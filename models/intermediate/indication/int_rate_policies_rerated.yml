models:
  - name: int_rate_policies_rerated
    description: >-
      Each policy at the proposed factors, before the base rate moves. One row per plan and policy whose premium is
      above 0.
    config:
      meta:
        dagster: {group: capping}
    data_tests:
      - unique_key:
          arguments:
            columns: [plan_number, policy_id]
    columns:
      - {name: plan_number, data_type: integer}
      - {name: policy_id, data_type: varchar}
      - {name: current_premium, data_type: double}
      - {name: new_premium, data_type: double}
