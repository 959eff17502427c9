models:
  - name: rate_coverages
    description: >-
      Which coverages have an indication. One row per coverage.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: has_indication
        data_type: boolean
        description: Whether its data can give one.
      - name: why_not
        data_type: varchar
        description: If not, the reason.
      - name: latest_premium
        data_type: double
        description: The on-level premium of its latest complete year.
