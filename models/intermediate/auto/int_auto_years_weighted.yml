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

unit_tests:
  - name: claim_volume_chooses_the_years_and_weights
    model: int_auto_years_weighted
    description: >-
      Liability's latest two years average 1,100 claims, above the standard of 1,000, so it takes two years. OTC's
      average exactly 1,000, which is not above it, and its three average 800, above 500, so it takes three.
    given:
      - input: ref('auto_aggregate_loss_costs')
        format: csv
        rows: |
          line,coverage,year_ending,aggregate_loss_costs,claims
          trucks,liability,2017-06-30,1,400
          trucks,liability,2018-06-30,1,1300
          trucks,liability,2019-06-30,1,900
          trucks,otc,2017-06-30,1,400
          trucks,otc,2018-06-30,1,900
          trucks,otc,2019-06-30,1,1100
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: full_credibility_claims
            selection_value: 1000
          - {<<: *general, selection_name: three_year_claims, selection_value: 500}
          - {<<: *general, selection_name: year_weight_2yr_1, selection_value: 0.7}
          - {<<: *general, selection_name: year_weight_2yr_2, selection_value: 0.3}
          - {<<: *general, selection_name: year_weight_3yr_1, selection_value: 0.5}
          - {<<: *general, selection_name: year_weight_3yr_2, selection_value: 0.3}
          - {<<: *general, selection_name: year_weight_3yr_3, selection_value: 0.2}
    expect:
      format: csv
      rows: |
        coverage,year_ending,year_weight
        liability,2019-06-30,0.7
        liability,2018-06-30,0.3
        otc,2019-06-30,0.5
        otc,2018-06-30,0.3
        otc,2017-06-30,0.2

  - name: a_short_history_scales_the_five_year_weights
    model: int_auto_years_weighted
    description: >-
      Only two years have loss costs, so the first two of the five weights are scaled to add to 1: 0.3 / 0.5 and 0.2 /
      0.5.
    given:
      - input: ref('auto_aggregate_loss_costs')
        format: csv
        rows: |
          line,coverage,year_ending,aggregate_loss_costs,claims
          trucks,otc,2017-06-30,0,10
          trucks,otc,2018-06-30,1,10
          trucks,otc,2019-06-30,1,10
      - input: ref('stg_selections')
        rows:
          - {<<: *general, selection_name: full_credibility_claims, selection_value: 1000}
          - {<<: *general, selection_name: year_weight_5yr_1, selection_value: 0.3}
          - {<<: *general, selection_name: year_weight_5yr_2, selection_value: 0.2}
          - {<<: *general, selection_name: year_weight_5yr_3, selection_value: 0.2}
          - {<<: *general, selection_name: year_weight_5yr_4, selection_value: 0.2}
          - {<<: *general, selection_name: year_weight_5yr_5, selection_value: 0.1}
    expect:
      format: csv
      rows: |
        year_ending,year_weight
        2019-06-30,0.6
        2018-06-30,0.4
