models:
  - name: rate_impact_bands
    description: >-
      Policies by their change, in bands of five points. One row per coverage and band that has a policy.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, change_from]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: change_from
        data_type: double
        description: The band runs from this change up to, but not including, five points more.
      - name: policies
        data_type: bigint
        description: How many policies it has.
      - name: current_premium
        data_type: double
        description: Their premium at present rates.
      - name: proposed_premium
        data_type: double
        description: Their premium as proposed.
