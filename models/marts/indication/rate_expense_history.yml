models:
  - name: rate_expense_history
    description: >-
      The history of each expense. One row per coverage, category and year.
    config:
      meta:
        dagster: {group: charges}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, category, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: category
        data_type: varchar
        description: The expense's name, as given.
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: amount
        data_type: double
        description: The expense.
      - name: premium
        data_type: double
        description: The premium that it is a share of.
      - name: is_used
        data_type: boolean
        description: Whether the year counts in the expense's ratio.
