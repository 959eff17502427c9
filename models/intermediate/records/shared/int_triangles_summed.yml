models:
  - name: int_triangles_summed
    description: >-
      Losses at each valuation date, with each occurrence capped afresh at each. One row per line, loss part,
      accident year and age reached.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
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
