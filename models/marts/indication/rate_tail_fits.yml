models:
  - name: rate_tail_fits
    description: >-
      Curves through the selected factors, which only inform. One row per coverage, part, basis and curve that
      falls.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, basis, curve]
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
      - name: curve
        data_type: varchar
        description: exponential or inverse_power.
      - name: tail_factor
        data_type: double
        description: The product of the next 100 fitted factors. Null if it is above 10.
      - name: points
        data_type: integer
        description: How many factors were fitted.
      - name: r_squared
        data_type: double
        description: '{{ doc("r_squared") }}'
