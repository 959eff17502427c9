models:
  - name: stg_auto_present_loss_costs
    description: >-
      The manual's loss costs today, with the coverage under which each is reviewed. One row per line, coverage,
      territory and rating class.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory, rating_class]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("territory") }}'
      - name: rating_class
        data_type: varchar
      - name: present_loss_cost
        data_type: double
        description: '{{ doc("present_loss_cost") }}'
      - name: is_base
        data_type: boolean
        description: Whether it is the loss cost that stands for its reviewed coverage in its territory.
