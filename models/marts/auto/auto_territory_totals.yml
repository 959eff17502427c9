models:
  - name: auto_territory_totals
    description: >-
      The statewide line of each territory exhibit. One row per line and reviewed coverage.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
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
      - name: experience_ratio
        data_type: double
        description: Statewide experience loss cost over statewide underlying loss cost.
      - name: formula_ratio
        data_type: double
        description: The weighted mean of the territories' formula ratios.
      - name: statewide_change
        data_type: double
        description: The filed change; or the indicated change, where none is filed.
