models:
  - name: int_package_cells_weighted
    description: >-
      Each cell's ratio after cell credibility, and its relativity. One row per coverage, type of policy, class
      group and territory.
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
      - name: cell_credibility
        data_type: double
      - name: group_ratio
        data_type: double
      - name: credibility_weighted_ratio
        data_type: double
      - name: ratio
        data_type: double
        description: The credibility-weighted ratio if there is one, or else the experience ratio.
      - name: relativity
        data_type: double

unit_tests:
  - name: cell_relativity_is_its_ratio_over_the_weighted_mean
    model: int_package_cells_weighted
    description: >-
      The ratios are a blend (0.5 x 1.4 + 0.5 x 1.0 = 1.2), a given 0.6 and a plain 0.8. Each is divided by their
      W-weighted mean, 320 / 400 = 0.8.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_package_cells_credited')
        format: csv
        rows: |
          coverage,class_group,latest_year_loss_costs,experience_ratio,cell_credibility,group_ratio,given_ratio
          products,01,100,1.4,0.5,1.0,
          products,02,200,0.9,,,0.6
          products,03,100,0.8,,,
    expect:
      format: csv
      rows: |
        class_group,ratio,relativity
        01,1.2,1.5
        02,0.6,0.75
        03,0.8,1
