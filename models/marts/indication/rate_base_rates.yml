models:
  - name: rate_base_rates
    description: >-
      The change in the base rate at which the book changes as selected. One row per coverage whose plan is reviewed.
    config:
      meta:
        dagster: {group: capping}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: selected_change
        data_type: double
        description: The change that the book is to have.
      - name: current_premium
        data_type: double
        description: The policies' premium at present rates. Without policies, the cells' weight.
      - name: new_premium
        data_type: double
        description: The same at the proposed factors, before the base rate moves.
      - name: off_balance_factor
        data_type: double
        description: Present over new premium.
      - name: base_rate_change
        data_type: double
        description: The change in the base rate. Null with no selected change.
      - name: uncapped_change
        data_type: double
        description: The book's change once the limits on each policy lapse.
      - name: has_policies
        data_type: boolean
        description: Whether it rests on policies, and not on the cells of class experience.
      - name: policy_change_minimum
        data_type: double
        description: The lowest change that a policy may get. Null for no limit.
      - name: policy_change_maximum
        data_type: double
        description: The highest change that a policy may get. Null for no limit.
