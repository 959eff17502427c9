models:
  - name: record_earned_premiums
    description: >-
      Premium earned, and brought to the level of the present loss costs. Reviews of records only. One row per
      line, coverage, package cell and accident year with cover.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, type_of_policy, class_group, territory, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: The garage line; empty for a package.
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: The type of policy's code; empty for auto.
      - name: class_group
        data_type: varchar
        description: '{{ doc("class_group") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("package_territory") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: earned_premium
        data_type: double
        description: Written premium x days covered in the year / days in the record.
      - name: on_level_loss_costs
        data_type: double
        description: Earned premium / deviation factor x the loss cost changes since the policy's first day.
