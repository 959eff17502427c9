models:
  - name: rate_summary
    description: >-
      The overall change. One row per review, if a coverage has a change and premium above 0, and those that
      are passed over have no more than 1% as much.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverages]
    columns:
      - name: indicated_change
        data_type: double
        description: The mean of the coverages' indicated changes, by on-level premium.
      - name: selected_change
        data_type: double
        description: The same of their selected changes.
      - name: on_level_premium
        data_type: double
        description: The sum of their on-level premium in the latest year used.
      - name: coverages
        data_type: integer
        description: How many coverages it holds.
