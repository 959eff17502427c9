models:
  - name: auto_summary
    description: >-
      The changes by line and coverage, with subtotals, so never sum it without a filter. One row per line or
      group of lines, and coverage or group of coverages.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage]
    columns:
      - name: line
        data_type: varchar
        description: The line; or garages, or all.
      - name: coverage
        data_type: varchar
        description: The reviewed coverage; or physical_damage, or all.
      - name: aggregate_loss_costs
        data_type: double
        description: The latest year's volume; for liability, at total limits where those are given.
      - name: indicated_change
        data_type: double
        description: The volume-weighted indicated change.
      - name: filed_change
        data_type: double
        description: The volume-weighted filed change.
      - name: is_subtotal
        data_type: boolean
        description: Whether the row adds up other rows.

unit_tests:
  - name: summary_weights_changes_by_the_latest_volume
    model: auto_summary
    description: >-
      Liability weighs its latest year's 300 at total limits, and OTC its trended 100. Together they indicate (30 - 10)
      / 400 = +5% and file 30 / 400 = +7.5%.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_auto_years_weighted')
        format: csv
        rows: |
          line,coverage,year_ending,recency,total_limits_loss_costs
          trucks,liability,2018-06-30,2,900
          trucks,liability,2019-06-30,1,300
          trucks,otc,2019-06-30,1,
      - input: ref('auto_statewide_experience')
        format: csv
        rows: |
          line,coverage,year_ending,trended_loss_costs
          trucks,liability,2018-06-30,600
          trucks,liability,2019-06-30,200
          trucks,otc,2019-06-30,100
      - input: ref('auto_statewide_indications')
        format: csv
        rows: |
          line,coverage,indicated_change,filed_change
          trucks,liability,0.1,0.1
          trucks,otc,-0.1,0
    expect:
      format: csv
      rows: |
        line,coverage,aggregate_loss_costs,indicated_change,filed_change
        trucks,liability,300,0.1,0.1
        trucks,otc,100,-0.1,0
        trucks,physical_damage,100,-0.1,0
        trucks,all,400,0.05,0.075
        all,liability,300,0.1,0.1
        all,physical_damage,100,-0.1,0
        all,all,400,0.05,0.075
