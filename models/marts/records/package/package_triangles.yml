models:
  - name: package_triangles
    description: >-
      Development triangles of capped losses, in long form. Reviews of records only. One row per coverage,
      accident year and age reached.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending, age_months]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: losses
        data_type: double
        description: Cumulative incurred losses and allocated expense at that age.
