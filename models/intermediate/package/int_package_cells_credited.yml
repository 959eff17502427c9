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
