models:
  - name: auto_summary
    description: >-
      The changes by line and coverage, with subtotals, so never sum it without a filter. One row per line or
      group of lines, and coverage or group of coverages.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage]
    columns:
      - name: line
        data_type: varchar
        description: The line; or garages, or all.
      - name: coverage
        data_type: varchar
        description: The reviewed coverage; or physical_damage, or all.
      - name: aggregate_loss_costs
        data_type: double
        description: The latest year's volume; for liability, at total limits where those are given.
      - name: indicated_change
        data_type: double
        description: The volume-weighted indicated change.
      - name: filed_change
        data_type: double
        description: The volume-weighted filed change.
      - name: is_subtotal
        data_type: boolean
        description: Whether the row adds up other rows.
