models:
  - name: rate_policy_impacts
    description: >-
      What each policy pays now, and would pay. One row per coverage and policy whose premium is above 0.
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
        description: At the proposed factors and base rate, within the limits on its change.
      - name: change
        data_type: double
        description: Proposed over present premium, less 1.
      - name: uncapped_change
        data_type: double
        description: The change before those limits.
