models:
  - name: package_summary
    description: >-
      The package factors statewide. One row per side, and one for both.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [side]
    columns:
      - name: side
        data_type: varchar
        description: property, liability, or combined for the two together.
      - name: aggregate_loss_costs
        data_type: double
        description: '{{ doc("package_volume") }}'
      - name: current_pmf
        data_type: double
        description: The mean current factor; null for combined.
      - name: indicated_pmf
        data_type: double
        description: The mean indicated factor; null for combined.
      - name: indicated_change
        data_type: double
        description: The indicated change.
      - name: capped_pmf
        data_type: double
        description: The mean factor after capping; null for combined.
      - name: capped_change
        data_type: double
        description: The change after capping.
      - name: unplaced_revenue
        data_type: double
        description: Loss costs that capping took away and could not move to another factor.
