models:
  - name: rate_link_ratios
    description: >-
      Growth of losses to the next age. One row per coverage, part, basis, scope, year and earlier age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, basis, scope, year_ending, age_months]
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
      - name: scope
        data_type: varchar
        description: '{{ doc("rate_scope") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("rate_age_months") }}'
      - name: step_months
        data_type: integer
        description: '{{ doc("step_months") }}'
      - name: earlier_losses
        data_type: double
        description: Losses at this age.
      - name: later_losses
        data_type: double
        description: Losses one step later.
      - name: link_ratio
        data_type: double
        description: Later over earlier losses. Null unless the earlier are above 0.
      - name: is_volume_weighted
        data_type: boolean
        description: Whether the average at its age is weighted by losses.
      - name: status
        data_type: varchar
        description: "used, or why not: excluded, no_ratio, older, trimmed_high or trimmed_low."
      - name: exclusion_reason
        data_type: varchar
        description: The actuary's reason, if it is excluded.
