models:
  - name: rate_rating_factors
    description: >-
      The rating plan now in force, as given. One row per coverage, variable and level.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, variable, level]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: variable
        data_type: varchar
        description: '{{ doc("rating_variable") }}'
      - name: level
        data_type: varchar
        description: '{{ doc("rating_level") }}'
      - name: factor
        data_type: double
        description: The factor now in force.
