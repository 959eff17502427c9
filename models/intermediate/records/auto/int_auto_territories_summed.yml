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

unit_tests:
  - name: territories_share_the_storm_provision_by_capped_ratio
    model: int_auto_territories_summed
    description: >-
      Territory 101's storm ratio of 1.8 is capped at 2 x 0.4, so the state's provision of 500 is shared 80 to 20. Its
      loss cost is (100 + 400) x 2 of trend / 10 car years, and its claims are 1 + 400 / its mean storm claim of 20.
    given:
      - input: ref('int_losses_summed')
        format: csv
        rows: |
          line,coverage,territory,year_ending,losses,storm_losses,claims,storm_claims
          trucks,otc,101,2019-06-30,280,180,10,9
          trucks,otc,102,2019-06-30,420,20,5,1
      - input: ref('auto_wind_water')
        format: csv
        rows: |
          line,year_ending,wind_water_ratio,other_losses,adjusted_losses
          trucks,2019-06-30,0.4,500,1000
      - input: ref('auto_earned_exposures')
        format: csv
        rows: |
          line,coverage,territory,year_ending,earned_car_years
          trucks,otc,101,2019-06-30,10
          trucks,otc,102,2019-06-30,20
      - input: ref('int_auto_years_projected')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,year_ending,lae_factor,development_factor,trend_factor
          trucks,otc,otc,2019-06-30,1,1,2
      - input: ref('int_auto_years_weighted')
        format: csv
        rows: |
          line,coverage,year_ending
          trucks,otc,2019-06-30
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_ending,years_back
          2019-06-30,0
      - input: ref('stg_auto_present_loss_costs')
        format: csv
        rows: |
          line,reviewed_coverage,territory,is_base
          trucks,otc,101,true
          trucks,otc,102,true
      - input: ref('stg_selections')
        rows:
          - <<: &general {selection_line: '', selection_coverage: '', selection_key: '', selection_rank: 7}
            selection_name: territory_years
            selection_value: 1
          - {<<: *general, selection_name: wind_water_cap_multiple, selection_value: 2}
          - {<<: *general, selection_name: wind_water_minimum_median, selection_value: 0.1}
    expect:
      format: csv
      rows: |
        territory,experience_loss_cost,claims
        101,100,21
        102,50,9
