models:
  - name: auto_triangles
    description: >-
      Development triangles in long form, as in the input triangles. One row per line, loss part, scope, accident
      year and age reached.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, scope, year_ending, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
      - name: scope
        data_type: varchar
        description: '{{ doc("scope") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: losses
        data_type: double
        description: Cumulative losses at that age.
