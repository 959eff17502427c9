models:
  - name: auto_territory_wind_water
    description: >-
      Each territory's other than collision losses and claims, with its own storms swapped for its long-run share of
      the state's. Reviews of records only. One row per line, territory and year of its history.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, territory, year_ending]
    columns:
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
      - {name: territory, data_type: varchar, description: '{{ doc("territory") }}'}
      - {name: year_ending, data_type: date, description: '{{ doc("year_ending") }}'}
      - {name: is_in_window, data_type: boolean, description: "Whether it is one of the latest territory_years years."}
      - {name: wind_water_losses, data_type: double, description: "Losses from storms."}
      - {name: other_losses, data_type: double, description: "Losses from other causes."}
      - {name: wind_water_ratio, data_type: double, description: "Storm losses over other losses; null if there are no other losses."}
      - {name: ratio_cap, data_type: double, description: "The selected multiple of the statewide median ratio, or of the least median."}
      - {name: capped_ratio, data_type: double, description: "The ratio, held to the cap."}
      - {name: mean_capped_ratio, data_type: double, description: "The plain mean of the territory's capped ratios; 0 if it has none."}
      - {name: window_other_losses, data_type: double, description: "The territory's other losses in the window."}
      - {name: expected_wind_water_losses, data_type: double, description: "The mean capped ratio times those."}
      - {name: share, data_type: double, description: "That, over the sum for all territories. If the sum is 0, its share of other losses."}
      - {name: statewide_provision, data_type: double, description: "The state's adjusted losses less its other losses. Null outside the window."}
      - {name: provision, data_type: double, description: "The territory's share of it."}
      - {name: adjusted_losses, data_type: double, description: "Other losses plus the provision."}
      - {name: wind_water_claims, data_type: double, description: "Claims from storms. Null in a year of storm_history."}
      - {name: other_claims, data_type: double, description: "Claims from other causes. Null in a year of storm_history."}
      - {name: average_wind_water_claim, data_type: double, description: "The territory's mean storm claim in the window, or else the state's."}
      - {name: adjusted_claims, data_type: double, description: "Other claims + provision / average storm claim."}

unit_tests:
  - name: the_filings_example_of_three_territories
    model: auto_territory_wind_water
    description: >-
      Mean ratios of 0.25, 0.75 and 0.2 on other losses of 500,000, 100,000 and 250,000 give shares of 0.5, 0.3 and 0.2.
      In 2019 the first takes 50,000 of the provision, beside 150,000 of other losses, and 100 claims of 500 beside 200.
    given:
      - input: ref('int_losses_summed')
        format: csv
        rows: |
          line,coverage,territory,year_ending,losses,storm_losses,claims,storm_claims
          trucks,otc,1,2018-06-30,490000,140000,700,280
          trucks,otc,1,2019-06-30,165000,15000,230,30
          trucks,otc,2,2019-06-30,175000,75000,150,50
          trucks,otc,3,2019-06-30,300000,50000,250,50
      - input: ref('auto_wind_water')
        rows:
          - {line: trucks, wind_water_ratio: 0.3}
      - input: ref('auto_wind_water_claims')
        format: csv
        rows: |
          line,year_ending,is_in_window,provision
          trucks,2018-06-30,true,0
          trucks,2019-06-30,true,100000
      - input: ref('auto_earned_exposures')
        rows:
          - {line: trucks, coverage: otc}
      - input: ref('stg_auto_storm_history')
        rows: []
      - input: ref('stg_auto_present_loss_costs')
        format: csv
        rows: |
          line,reviewed_coverage,territory,is_base
          trucks,otc,1,true
          trucks,otc,2,true
          trucks,otc,3,true
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: wind_water_cap_multiple
            selection_value: 10
          - {<<: *general, selection_name: wind_water_minimum_median, selection_value: 0.1}
    expect:
      format: csv
      rows: |
        territory,year_ending,share,adjusted_losses,adjusted_claims
        1,2018-06-30,0.5,350000,420
        1,2019-06-30,0.5,200000,300
        2,2018-06-30,0.3,0,0
        2,2019-06-30,0.3,130000,120
        3,2018-06-30,0.2,0,0
        3,2019-06-30,0.2,270000,220
