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
