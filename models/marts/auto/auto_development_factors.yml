models:
  - name: auto_development_factors
    description: >-
      Selected development from each age to the next, and on to ultimate. One row per line, loss part and age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: state_average
        data_type: double
        description: Average of the state's link ratios in use; 1 from the ultimate age on.
      - name: multistate_average
        data_type: double
        description: The same for the multistate link ratios.
      - name: state_credibility
        data_type: double
        description: The weight of the state's average.
      - name: computed_factor
        data_type: double
        description: The credibility-weighted blend of the two averages.
      - name: selected_factor
        data_type: double
        description: The selection selected_factor_AGE if there is one, or else the computed factor.
      - name: is_selected
        data_type: boolean
        description: Whether a selection replaced the computed factor.
      - name: multistate_factor_to_ultimate
        data_type: double
        description: The factor to ultimate from the multistate averages alone.
      - name: factor_to_ultimate
        data_type: double
        description: The tail factor times the selected factors from this age on.
      - name: ultimate_age_months
        data_type: double
        description: The age from which no development is assumed.
      - name: state_losses
        data_type: double
        description: The state's losses behind state_credibility, in the latest years that have a link ratio at this age.
