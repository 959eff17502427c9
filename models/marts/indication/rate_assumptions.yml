models:
  - name: rate_assumptions
    description: >-
      The settings, selections and defaults in force. One row per coverage.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: indication_method
        data_type: varchar
        description: '{{ doc("indication_method") }}'
      - name: year_basis
        data_type: varchar
        description: accident or policy.
      - name: policy_term_months
        data_type: integer
        description: How long a policy runs.
      - name: rates_in_effect_months
        data_type: integer
        description: How long the new rates will be used.
      - name: experience_years
        data_type: integer
        description: The most years that are used.
      - name: premium_trend
        data_type: double
        description: The yearly trend in average premium, up to the pivot.
      - name: projected_premium_trend
        data_type: double
        description: The yearly trend in average premium, after the pivot.
      - name: current_average_premium
        data_type: double
        description: The selection that replaces the past premium trend, if any.
      - name: fixed_expense_ratio
        data_type: double
        description: The sum of the expenses' fixed ratios.
      - name: fixed_expense_per_exposure
        data_type: double
        description: The selection that replaces those ratios, if any.
      - name: variable_expense_ratio
        data_type: double
        description: '{{ doc("variable_expense_ratio") }}'
      - name: profit_provision
        data_type: double
        description: '{{ doc("profit_provision") }}'
      - name: variable_permissible_ratio
        data_type: double
        description: 1 less variable expenses and profit.
      - name: provisions
        data_type: double
        description: '{{ doc("provisions") }}'
      - name: selected_credibility
        data_type: double
        description: The selection credibility, if any.
      - name: full_credibility_claims
        data_type: double
        description: The claims that earn full credibility.
      - name: selected_complement_losses
        data_type: double
        description: The selection complement_loss_ratio or complement_pure_premium, if any.
      - name: selected_complement_change
        data_type: double
        description: The selection complement_change, if any.
      - name: prior_indicated_change
        data_type: double
        description: What the last review indicated.
      - name: prior_selected_change
        data_type: double
        description: What was then taken.
      - name: prior_effective_date
        data_type: date
        description: When the present rates started.
      - name: years_since_prior
        data_type: double
        description: Years from that date to the new rates.
      - name: typed_change
        data_type: double
        description: The selection selected_change, if any.
      - name: loss_cost_modification
        data_type: double
        description: The insurer's losses over the bureau's loss costs.
      - name: average_loss_cost
        data_type: double
        description: The selection of that name, if any.
