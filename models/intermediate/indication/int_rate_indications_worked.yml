models:
  - name: int_rate_indications_worked
    description: >-
      The indication. One row per sensitivity and coverage that has one.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [sensitivity, coverage]
    columns:
      - {name: sensitivity, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: indication_method, data_type: varchar}
      - {name: experience_losses, data_type: double}
      - {name: claims, data_type: double}
      - {name: credibility, data_type: double}
      - {name: projected_loss_trend, data_type: double}
      - {name: complement_change, data_type: double}
      - {name: complement_losses, data_type: double}
      - {name: weighted_losses, data_type: double}
      - {name: provisions, data_type: double}
      - {name: fixed_expense, data_type: double}
      - {name: variable_expense_ratio, data_type: double}
      - {name: profit_provision, data_type: double}
      - {name: average_premium, data_type: double}
      - {name: experience_change, data_type: double}
      - {name: indicated_change, data_type: double}
      - {name: selected_change, data_type: double}
      - {name: indicated_average_rate, data_type: double}
      - {name: permissible_loss_ratio, data_type: double}
      - {name: loss_cost_multiplier, data_type: double}
      - {name: variable_multiplier, data_type: double}
      - {name: expense_constant, data_type: double}
      - {name: on_level_premium, data_type: double}
