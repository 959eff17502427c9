models:
  - name: auto_loss_costs
    description: >-
      The manual's loss costs, present and revised. One row per line, coverage, territory and rating class.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory, rating_class]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: The manual's coverage, such as liability, comprehensive or medical_payments.
      - name: territory
        data_type: varchar
        description: The territory's code, as text; all means statewide.
      - name: rating_class
        data_type: varchar
        description: The rating class, as text; usually base.
      - name: present_loss_cost
        data_type: double
        description: The loss cost today; null for a new coverage.
      - name: revised_loss_cost
        data_type: double
        description: '{{ doc("revised_loss_cost") }}'
      - name: loss_cost_change
        data_type: double
        description: '{{ doc("loss_cost_change") }}'
      - name: rate
        data_type: double
        description: '{{ doc("rate") }}'
      - name: is_derived
        data_type: boolean
        description: Whether the row is worked out from another, and is not in present_loss_costs.
      - name: parent_line
        data_type: varchar
        description: The line of the row that this one is a multiple of; null if it has none.
      - name: parent_coverage
        data_type: varchar
        description: That row's coverage. It has the same territory and rating class.
      - name: parent_factor
        data_type: double
        description: The multiple.
