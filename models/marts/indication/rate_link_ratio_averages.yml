models:
  - name: rate_link_ratio_averages
    description: >-
      The usual averages of link ratios, for comparison. One row per coverage, part, basis, scope, age and average.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, basis, scope, age_months, average]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: '{{ doc("rate_part") }}'
      - name: basis
        data_type: varchar
        description: '{{ doc("basis") }}'
      - name: scope
        data_type: varchar
        description: '{{ doc("rate_scope") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("rate_age_months") }}'
      - name: average
        data_type: varchar
        description: simple, volume, or trimmed of the high and the low; then how many of the latest years, or all.
      - name: factor
        data_type: double
        description: The average. Null unless it is above 0.
      - name: years_averaged
        data_type: date[]
        description: The last days of the years that count in it.
