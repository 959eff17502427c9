models:
  - name: auto_earned_exposures
    description: >-
      Car years earned, and what the present loss costs would have collected from them. Reviews of records only.
      One row per line, reviewed coverage, territory and accident year with cover.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, territory, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("territory") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: earned_car_years
        data_type: double
        description: Vehicles x days covered / days in the year.
      - name: aggregate_loss_costs
        data_type: double
        description: Car years x present base loss cost x rating factor.
      - name: total_limits_loss_costs
        data_type: double
        description: "Liability only: the same times the increased limit factor."
