models:
  - name: int_rate_expenses_summed
    description: >-
      Expenses and profit, which must leave something for losses. One row per coverage.
    config:
      meta:
        dagster: {group: charges}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: fixed_expense_ratio, data_type: double}
      - {name: variable_expense_ratio, data_type: double}
      - {name: profit_provision, data_type: double}
      - {name: variable_permissible_ratio, data_type: double}
