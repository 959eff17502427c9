models:
  - name: int_package_cells_credited
    description: >-
      How far each cell's own ratio is believed against that of its peers. One row per coverage, type of policy,
      class group and territory.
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
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: is_monoline
        data_type: boolean
      - name: latest_year_loss_costs
        data_type: double
        description: '{{ doc("latest_year_loss_costs") }}'
      - name: experience_period_loss_costs
        data_type: double
        description: '{{ doc("experience_period_loss_costs") }}'
      - name: occurrences
        data_type: double
        description: '{{ doc("occurrences") }}'
      - name: experience_ratio
        data_type: double
      - name: given_ratio
        data_type: double
        description: The credibility-weighted ratio, where the experience gives one.
      - name: group_ratio
        data_type: double
        description: The mean ratio of the cell's policy group and territory.
      - name: cell_credibility
        data_type: double
        description: Null where the ratio is given, or no constant applies.

unit_tests:
  - name: cell_credibility_grows_with_volume_in_its_group
    model: int_package_cells_credited
    description: >-
      Four monoline cells at K = 100 have Z = 1/4 x P / (P + 100) + 3/4, and a P-weighted mean ratio of 1,000 / 800. The
      package cell is in a group of three or fewer, so its Z is 1.
    given:
      - input: ref('package_cells')
        format: csv
        rows: |
          coverage,type_of_policy,class_group,territory,latest_year_loss_costs,experience_period_loss_costs,experience_ratio
          products,10,01,1,50,100,2
          products,10,02,1,50,100,2
          products,10,03,1,50,300,1
          products,10,04,1,50,300,1
          products,34,01,1,50,100,0.5
      - input: source('raw', 'coverages')
        format: csv
        rows: |
          coverage,method
          products,least_squares
      - input: source('raw', 'types_of_policy')
        format: csv
        rows: |
          type_of_policy,policy_group
          10,monoline
          34,premises
      - input: ref('package_cell_credibility')
        rows: []
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: cell_credibility_constant
            selection_value: 100
    expect:
      format: csv
      rows: |
        type_of_policy,class_group,group_ratio,cell_credibility
        10,01,1.25,0.875
        10,02,1.25,0.875
        10,03,1.25,0.9375
        10,04,1.25,0.9375
        34,01,0.5,1
