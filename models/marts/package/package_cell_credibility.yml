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

unit_tests:
  - name: cell_credibility_constant_is_within_over_between
    model: package_cell_credibility
    description: >-
      Each year's ratio is 0.5 from its cell's, so within = 4 x 100 x 0.25 / 2 = 50. Each cell is 0.5 from the mean of
      1, so between = (400 x 0.25 - 50) / (400 - 200) = 0.25, and K = 200.
    given:
      - input: ref('package_yearly_experience')
        format: csv
        rows: |
          coverage,type_of_policy,class_group,territory,loss_costs,losses
          products,10,01,1,100,0
          products,10,01,1,100,100
          products,10,02,1,100,100
          products,10,02,1,100,200
      - input: ref('package_cells')
        format: csv
        rows: |
          coverage,type_of_policy,class_group,territory,experience_period_loss_costs,experience_ratio
          products,10,01,1,200,0.5
          products,10,02,1,200,1.5
      - input: source('raw', 'types_of_policy')
        format: csv
        rows: |
          type_of_policy,policy_group
          10,monoline
      - input: source('raw', 'review')
        format: csv
        rows: |
          form
          records
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: estimate_cell_credibility
            selection_value: 1
    expect:
      format: csv
      rows: |
        cell_count,mean_ratio,within_variance,between_variance,k
        2,1,50,0.25,200
