models:
  - name: auto_aggregate_loss_costs
    description: >-
      What the present loss costs would have collected, in the form of the input statewide_experience. One row per
      line, reviewed coverage and accident year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: aggregate_loss_costs
        data_type: double
        description: At present level and the basic limit, before OCN trend.
      - name: claims
        data_type: double
        description: '{{ doc("claims") }}'
      - name: total_limits_loss_costs
        data_type: double
        description: "Liability only: the same at the limits sold."
