models:
  - name: int_auto_years_weighted
    description: >-
      The latest 2, 3 or 5 years, by the number of claims, with their weights. One row per line, reviewed coverage
      and year used.
    config:
      meta:
        dagster: {group: indications}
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
        description: '{{ doc("coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: recency
        data_type: integer
        description: "1 for the latest year."
      - name: aggregate_loss_costs
        data_type: double
      - name: claims
        data_type: double
        description: '{{ doc("claims") }}'
      - name: total_limits_loss_costs
        data_type: double
      - name: year_weight
        data_type: double
      - name: plan_years
        data_type: integer
      - name: two_year_claims
        data_type: double
      - name: three_year_claims
        data_type: double
