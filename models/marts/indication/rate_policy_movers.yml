models:
  - name: rate_policy_movers
    description: >-
      The ten policies with the highest change before the limits and the ten with the lowest, and why. One row per
      coverage and such policy.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, policy_id]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: policy_id
        data_type: varchar
        description: '{{ doc("policy_id") }}'
      - name: current_premium
        data_type: double
        description: For a year, at present rates.
      - name: proposed_premium
        data_type: double
        description: As proposed.
      - name: change
        data_type: double
        description: Proposed over present premium, less 1.
      - name: uncapped_change
        data_type: double
        description: The change before the limits.
      - name: levels
        data_type: map(varchar, varchar)
        description: Its level of each variable, or its levels with commas between.
      - name: factor_changes
        data_type: map(varchar, double)
        description: The change that each variable's proposed factors would make on their own.
