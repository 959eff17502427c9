models:
  - name: package_cell_experience
    description: >-
      Each cell's experience, its relativity and its fit. One row per coverage, type of policy, class group and
      territory.
    config:
      meta:
        dagster: {group: relativities}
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
      - name: occurrences
        data_type: double
        description: '{{ doc("occurrences") }}'
      - name: experience_ratio
        data_type: double
        description: Adjusted losses over loss costs.
      - name: cell_credibility
        data_type: double
        description: The weight of the cell's own ratio against its policy group's; null where none is computed.
      - name: credibility_weighted_ratio
        data_type: double
        description: The ratio after cell credibility, given or computed; null where there is neither.
      - name: relativity
        data_type: double
        description: The cell's ratio over the coverage's mean; 1 if the coverage has no losses.
      - name: balanced_cell_relativity
        data_type: double
        description: The product of the balanced relativities of the cell's levels.
      - name: is_monoline
        data_type: boolean
        description: Whether the type of policy is the monoline one.
      - name: group_ratio
        data_type: double
        description: The mean experience ratio of the cell's policy group and territory, its complement of credibility.
