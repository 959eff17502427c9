models:
  - name: package_yearly_experience
    description: >-
      Adjusted experience by year, in the form of the input yearly_experience. Empty if the review gives its
      cells. One row per cell and experience year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, type_of_policy, class_group, territory, year_ending]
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
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: loss_costs
        data_type: double
        description: At present level, with the current implicit factor and exposure trend.
      - name: losses
        data_type: double
        description: Capped losses, loaded, developed and trended.
      - name: occurrences
        data_type: double
        description: '{{ doc("occurrences") }}'
