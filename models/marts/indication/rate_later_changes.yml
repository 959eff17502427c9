models:
  - name: rate_later_changes
    description: >-
      The rate changes that are not before the new rates. No figure uses them, and they are carried to the next review.
      One row per coverage, date and what it applies to.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, effective_date, applies_to]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: effective_date
        data_type: date
        description: The first day of the changed rates.
      - name: applies_to
        data_type: varchar
        description: renewals, for policies written from that day; or all_policies, for all cover given from it.
      - name: change
        data_type: double
        description: The change in rate level.
