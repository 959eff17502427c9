models:
  - name: package_experience_totals
    description: >-
      The cells summed by each rating variable, and in total. One row per coverage, variable and level.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, variable, level]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: variable
        data_type: varchar
        description: type_of_policy, class_group or territory; or total.
      - name: level
        data_type: varchar
        description: The variable's level, as text; all for the total.
      - name: latest_year_loss_costs
        data_type: double
        description: '{{ doc("latest_year_loss_costs") }}'
      - name: experience_period_loss_costs
        data_type: double
        description: '{{ doc("experience_period_loss_costs") }}'
      - name: experience_ratio
        data_type: double
        description: The mean experience ratio, weighted by the latest year's loss costs.
      - name: credibility_weighted_ratio
        data_type: double
        description: The same for the credibility-weighted ratios; null if no cell has one.
      - name: occurrences
        data_type: double
        description: '{{ doc("occurrences") }}'
