models:
  - name: rate_expenses
    description: >-
      The underwriting expenses. One row per coverage and category.
    config:
      meta:
        dagster: {group: charges}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, category]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: category
        data_type: varchar
        description: The expense's name, as given.
      - name: historical_ratio
        data_type: double
        description: Amounts over premium in the years used. Null unless that premium is above 0.
      - name: expense_ratio
        data_type: double
        description: The selection expense_ratio, or else the historical ratio.
      - name: fixed_share
        data_type: double
        description: The share of it that does not vary with premium.
      - name: fixed_ratio
        data_type: double
        description: The fixed share of the ratio.
      - name: variable_ratio
        data_type: double
        description: The rest of the ratio.
