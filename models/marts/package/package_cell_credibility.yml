models:
  - name: package_cell_credibility
    description: >-
      The Bühlmann-Straub estimate of the cell credibility constant, where one is asked for. One row per coverage,
      policy group and territory.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, policy_group, territory]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: policy_group
        data_type: varchar
        description: The group of types of policy whose cells are compared.
      - name: territory
        data_type: varchar
        description: '{{ doc("package_territory") }}'
      - name: cell_count
        data_type: integer
        description: Cells with loss costs.
      - name: mean_ratio
        data_type: double
        description: Their mean experience ratio, weighted by loss costs.
      - name: within_variance
        data_type: double
        description: The variance of a cell's ratio from year to year, per unit of loss costs.
      - name: between_variance
        data_type: double
        description: The variance between the cells' true ratios.
      - name: k
        data_type: double
        description: Within over between variance. Null, which stands for infinite, if the between variance is not above 0.
