models:
  - name: auto_wind_water
    description: >-
      Other than collision losses, with each year's storms swapped for a normal amount. One row per line and
      accident year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: wind_water_losses
        data_type: double
        description: Losses from storms.
      - name: total_losses
        data_type: double
        description: Reported losses, storms included.
      - name: other_losses
        data_type: double
        description: Losses from other causes.
      - name: wind_water_ratio
        data_type: double
        description: Storm losses over other losses; null if there are no other losses.
      - name: normal_ratio
        data_type: double
        description: The mean of the line's ratios.
      - name: ratio_variation
        data_type: double
        description: The normal ratio less this year's.
      - name: adjustment
        data_type: double
        description: Other losses times the variation.
      - name: adjusted_losses
        data_type: double
        description: Total losses plus the adjustment.

unit_tests:
  - name: storm_losses_are_swapped_for_the_normal
    model: auto_wind_water
    description: >-
      Storm ratios of 100 / 1,000 and 1,000 / 2,000 have a plain mean of 0.3, so each year becomes 1.3 times its other
      losses. A year of storms alone stays out of the mean and adjusts to 0.
    overrides:
      vars: {rounding: filing, form: sums}
    given:
      - input: ref('auto_reported_losses')
        format: csv
        rows: |
          line,coverage,year_ending,losses,wind_water_losses
          trucks,otc,2017-06-30,1100,100
          trucks,otc,2018-06-30,3000,1000
          trucks,otc,2019-06-30,500,500
    expect:
      format: csv
      rows: |
        year_ending,wind_water_ratio,normal_ratio,adjusted_losses
        2017-06-30,0.1,0.3,1300
        2018-06-30,0.5,0.3,2600
        2019-06-30,,0.3,0
