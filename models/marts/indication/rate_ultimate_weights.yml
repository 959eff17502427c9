models:
  - name: rate_ultimate_weights
    description: >-
      The methods' weights in force. One row per coverage, part, year used and method with a selected or default
      weight.
    config:
      meta:
        dagster: {group: ultimates}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, year_ending, method]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: '{{ doc("rate_part") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("ultimate_method") }}'
      - name: weight
        data_type: double
        description: The method's weight.
      - name: selection_name
        data_type: varchar
        description: The selection that gives it. Null for the default.
      - name: selection_coverage
        data_type: varchar
        description: That selection's coverage. Empty for every one.
      - name: selection_part
        data_type: varchar
        description: That selection's part. Empty for every one.
