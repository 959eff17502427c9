models:
  - name: int_rate_plans_priced
    description: >-
      The change that each plan must give, and the limits on a policy's change. One row per coverage.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: plan_number, data_type: integer}
      - {name: indicated_change, data_type: double}
      - {name: selected_change, data_type: double}
      - {name: policy_change_minimum, data_type: double}
      - {name: policy_change_maximum, data_type: double}
