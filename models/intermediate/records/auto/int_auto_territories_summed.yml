models:
  - name: int_auto_territories_summed
    description: >-
      Territory experience from records, with storms shared out by each territory's long-run record. One row per
      line, reviewed coverage and territory.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("territory") }}'
      - name: earned_car_years
        data_type: double
        description: '{{ doc("earned_car_years") }}'
      - name: underlying_loss_cost
        data_type: double
        description: '{{ doc("underlying_loss_cost") }}'
      - name: experience_loss_cost
        data_type: double
        description: '{{ doc("experience_loss_cost") }}'
      - name: claims
        data_type: double
        description: '{{ doc("claims") }}'
