models:
  - name: package_development_factors
    description: >-
      Selected development from each age to the next, and on to ultimate. Reviews of records only. One row per
      coverage and age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, age_months]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: computed_factor
        data_type: double
        description: The average of the link ratios in use; 1 if there are none.
      - name: selected_factor
        data_type: double
        description: The selection selected_factor_AGE if there is one, or else the computed factor.
      - name: is_selected
        data_type: boolean
        description: Whether a selection replaced the computed factor.
      - name: factor_to_ultimate
        data_type: double
        description: The tail factor times the selected factors from this age on.
      - name: ultimate_age_months
        data_type: double
        description: The age from which no development is assumed.
