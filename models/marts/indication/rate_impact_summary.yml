models:
  - name: rate_impact_summary
    description: >-
      The rate information that a filing asks for. One row per coverage that has policy impacts.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: indicated_change
        data_type: double
        description: The overall indicated change. Null for a coverage with no experience.
      - name: selected_change
        data_type: double
        description: The overall selected change.
      - name: current_premium
        data_type: double
        description: The policies' premium for a year, at present rates.
      - name: proposed_premium
        data_type: double
        description: The same, as proposed.
      - name: premium_change
        data_type: double
        description: Proposed less present premium.
      - name: policies
        data_type: bigint
        description: The policies in force.
      - name: policies_affected
        data_type: bigint
        description: Those whose premium changes.
      - name: largest_change
        data_type: double
        description: The highest change of any policy.
      - name: smallest_change
        data_type: double
        description: The lowest change of any policy.
      - name: policies_at_maximum
        data_type: bigint
        description: Those that the maximum holds down.
      - name: policies_at_minimum
        data_type: bigint
        description: Those that the minimum holds up.
