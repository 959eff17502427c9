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

unit_tests:
  - name: car_years_are_priced_at_the_present_loss_cost
    model: auto_earned_exposures
    description: >-
      Vehicle days are divided by the days in the year: 730 / 365, and 732 / 366 in a leap year, are 2 car years. At a
      rating factor of 1.5 and a base loss cost of 100, they cost 300.
    given:
      - input: ref('int_exposures_earned')
        format: csv
        rows: |
          line,coverage,territory,month_ending,vehicle_days,rated_days
          trucks,otc,101,2019-01-31,730,1095
          trucks,otc,101,2020-01-31,732,1098
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_start,year_ending
          2019-01-01,2019-12-31
          2020-01-01,2020-12-31
      - input: ref('stg_auto_present_loss_costs')
        format: csv
        rows: |
          line,reviewed_coverage,territory,present_loss_cost,is_base
          trucks,otc,101,100,true
          trucks,otc,101,60,false
    expect:
      format: csv
      rows: |
        year_ending,earned_car_years,aggregate_loss_costs
        2019-12-31,2,300
        2020-12-31,2,300
