models:
  - name: int_rate_policies_classed
    description: >-
      The policies in force, as given or as found in records. One row per plan, policy and combination of levels; the
      key has as many columns as there are variables.
    config:
      meta:
        dagster: {group: capping}
        has_no_key: true
    columns:
      - {name: plan_number, data_type: integer}
      - {name: policy_id, data_type: varchar}
      - name: number_1
        data_type: integer
        description: The number of its level of the first variable. Each other variable has such a column.
      - {name: premium, data_type: double}
