models:
  - name: int_rate_policies_classed
    description: >-
      The policies in force, as given or as found in records. One row per plan, policy and combination of levels; the
      key has as many columns as there are variables.
    config:
      meta:
        dagster: {group: capping}
        has_no_key: true
