models:
  - name: rate_development_factors
    description: >-
      The factors that develop losses. One row per coverage, part, basis and age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, basis, age_months]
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
      - name: age_months
        data_type: integer
        description: '{{ doc("rate_age_months") }}'
      - name: step_months
        data_type: integer
        description: '{{ doc("step_months") }}'
      - name: company_average
        data_type: double
        description: The average of the company's link ratios from this age to the next.
      - name: benchmark_average
        data_type: double
        description: The same of the benchmark.
      - name: company_credibility
        data_type: double
        description: The company average's weight. Null unless there are both averages.
      - name: selected_factor
        data_type: double
        description: The factor from this age to the next. At the oldest age it is the tail.
      - name: factor_to_ultimate
        data_type: double
        description: The product of the selected factors from this age on.
      - name: is_selected
        data_type: boolean
        description: Whether the actuary typed the factor.
      - name: is_tail
        data_type: boolean
        description: Whether this is the oldest age.
