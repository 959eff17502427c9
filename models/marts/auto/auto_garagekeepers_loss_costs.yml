models:
  - name: auto_garagekeepers_loss_costs
    description: >-
      The garagekeepers pages. One row per coverage, basis, deductible and limit.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, basis, deductible, limit_of_liability]
    columns:
      - name: coverage
        data_type: varchar
        description: specified_causes, comprehensive or collision.
      - name: basis
        data_type: varchar
        description: The basis of cover, such as legal_liability.
      - name: deductible
        data_type: varchar
        description: The deductible, as the manual labels it (text).
      - name: limit_of_liability
        data_type: varchar
        description: The limit, as the manual labels it (text).
      - name: loss_cost
        data_type: double
        description: The revised base loss cost times the coverage, basis, deductible and limit factors.
      - name: rate
        data_type: double
        description: '{{ doc("rate") }}'
      - name: relativity
        data_type: double
        description: The product of the relativities of the basis, the deductible and the limit.
