models:
  - name: package_cells
    description: >-
      The cells that the review starts from, in the form of the input experience. One row per coverage, type of
      policy, class group and territory.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, type_of_policy, class_group, territory]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: class_group
        data_type: varchar
        description: '{{ doc("class_group") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("package_territory") }}'
      - name: latest_year_loss_costs
        data_type: double
        description: '{{ doc("latest_year_loss_costs") }}'
      - name: experience_period_loss_costs
        data_type: double
        description: '{{ doc("experience_period_loss_costs") }}'
      - name: experience_ratio
        data_type: double
        description: Adjusted losses over loss costs.
      - name: occurrences
        data_type: double
        description: '{{ doc("occurrences") }}'
      - name: credibility_weighted_ratio
        data_type: double
        description: The ratio given to replace the experience ratio, if any.

unit_tests:
  - name: a_cell_sums_its_years
    model: package_cells
    description: >-
      W is the latest year's 300, P is 100 + 300, and the ratio is (20 + 180) / 400. A cell with losses and no loss
      costs has no weight.
    given:
      - input: source('raw', 'experience')
        rows: []
      - input: ref('package_yearly_experience')
        format: csv
        rows: |
          coverage,class_group,year_ending,loss_costs,losses
          products,01,2013-12-31,100,20
          products,01,2014-12-31,300,180
          products,02,2014-12-31,0,50
    expect:
      format: csv
      rows: |
        class_group,latest_year_loss_costs,experience_period_loss_costs,experience_ratio
        01,300,400,0.5
        02,0,0,0
