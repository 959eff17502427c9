models:
  - name: rate_ultimate_losses
    description: >-
      Estimates of ultimate losses. One row per coverage, part, year used and method that can be computed.
    config:
      meta:
        dagster: {group: indications}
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
      - name: basis
        data_type: varchar
        description: '{{ doc("basis") }}'
      - name: ultimate_losses
        data_type: double
        description: The method's estimate.
      - name: weight
        data_type: double
        description: The method's weight.
      - name: cape_cod_rate
        data_type: double
        description: For Cape Cod, its expected losses per unit of base, at the future's level.
