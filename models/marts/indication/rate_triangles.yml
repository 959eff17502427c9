models:
  - name: rate_triangles
    description: >-
      The triangles up to the evaluation date, as given or as summed from records. One row per coverage, part, basis,
      scope, year and age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, basis, scope, year_ending, age_months]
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
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("rate_age_months") }}'
      - name: losses
        data_type: double
        description: Cumulative losses at that age.
