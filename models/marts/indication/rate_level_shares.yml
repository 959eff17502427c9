models:
  - name: rate_level_shares
    description: >-
      The parallelogram. One row per coverage, complete year and rate level at which it earned.
    config:
      meta:
        dagster: {group: rate_level}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending, renewals_changes, all_policies_changes]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: renewals_changes
        data_type: integer
        description: How many renewals changes the level includes.
      - name: all_policies_changes
        data_type: integer
        description: How many all_policies changes it includes.
      - name: rate_level
        data_type: double
        description: The product of 1 plus each of those changes.
      - name: share
        data_type: double
        description: The share of the year's exposure that was earned at this level.
