models:
  - name: rate_indications
    description: >-
      The indicated change. Amounts are per unit of base. One row per coverage that has an indication.
    config:
      meta:
        dagster: {group: indications}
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
      - name: experience_losses
        data_type: double
        description: The mean of projected losses over the base, by the years' weights.
      - name: claims
        data_type: double
        description: The claims of the years used. Null if a year has no count.
      - name: credibility
        data_type: double
        description: The weight given to its own experience, from 0 to 1.
      - name: projected_loss_trend
        data_type: double
        description: The mean of the parts' projected trends, by projected losses.
      - name: complement_change
        data_type: double
        description: The change that present rates need, for trend since they started and for what was not then taken.
      - name: complement_losses
        data_type: double
        description: The losses that take the rest of the weight.
      - name: weighted_losses
        data_type: double
        description: Experience and complement, weighted by credibility.
      - name: provisions
        data_type: double
        description: '{{ doc("provisions") }}'
      - name: fixed_expense
        data_type: double
        description: Expenses that do not vary with premium.
      - name: variable_expense_ratio
        data_type: double
        description: '{{ doc("variable_expense_ratio") }}'
      - name: profit_provision
        data_type: double
        description: '{{ doc("profit_provision") }}'
      - name: average_premium
        data_type: double
        description: The mean of projected premium over exposure, by the years' weights.
      - name: experience_change
        data_type: double
        description: The change that its own experience indicates. Null without premium.
      - name: indicated_change
        data_type: double
        description: The change that the weighted losses indicate. Null without premium.
      - name: selected_change
        data_type: double
        description: The selection of that name, or else the indicated change.
      - name: indicated_average_rate
        data_type: double
        description: '{{ doc("indicated_average_rate") }}'
      - name: permissible_loss_ratio
        data_type: double
        description: 1 less all expenses and profit, as ratios to present premium.
      - name: loss_cost_multiplier
        data_type: double
        description: What turns a bureau's loss costs into rates. Null unless the permissible loss ratio is above 0.
      - name: variable_multiplier
        data_type: double
        description: Where expenses are fixed, the multiplier that goes with an expense constant.
      - name: expense_constant
        data_type: double
        description: That constant, if average_loss_cost is selected.
      - name: on_level_premium
        data_type: double
        description: That of the latest year used.
      - name: is_weak
        data_type: boolean
        description: Whether rate_cautions marks the indication as weak.
