models:
  - name: int_auto_triangles_paired
    description: >-
      Each value beside the one 12 months later, with its part in the average. Years that start at 0 or less are
      here too. One row per line, loss part, scope, accident year and earlier age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, scope, year_ending, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: scope
        data_type: varchar
        description: '{{ doc("scope") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: earlier_losses
        data_type: double
      - name: later_losses
        data_type: double
      - name: link_ratio
        data_type: double
      - name: is_volume_weighted
        data_type: boolean
      - name: status
        data_type: varchar
      - name: exclusion_reason
        data_type: varchar

unit_tests:
  - name: link_ratios_are_excluded_then_chosen_then_trimmed
    model: int_auto_triangles_paired
    description: >-
      A link ratio is later over earlier losses, as 150 / 100 = 1.5. With 2016 excluded, the latest four reach back to
      2014, and lose their lowest (1.1) and highest (1.4).
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_triangles')
        format: csv
        rows: |
          line,coverage,scope,year_ending,age_months,losses
          trucks,otc,state,2013-06-30,15,100
          trucks,otc,state,2013-06-30,27,150
          trucks,otc,state,2014-06-30,15,100
          trucks,otc,state,2014-06-30,27,120
          trucks,otc,state,2015-06-30,15,100
          trucks,otc,state,2015-06-30,27,110
          trucks,otc,state,2016-06-30,15,100
          trucks,otc,state,2016-06-30,27,300
          trucks,otc,state,2017-06-30,15,100
          trucks,otc,state,2017-06-30,27,140
          trucks,otc,state,2018-06-30,15,100
          trucks,otc,state,2018-06-30,27,130
      - input: source('raw', 'link_ratio_exclusions')
        format: csv
        rows: |
          line,coverage,scope,year_ending,age_months,reason
          trucks,otc,state,2016-06-30,15,miscoded
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: link_ratio_years
            selection_value: 4
          - {<<: *general, selection_name: link_ratios_trimmed, selection_value: 1}
          - {<<: *general, selection_name: ultimate_age_months, selection_value: 27}
    expect:
      format: csv
      rows: |
        year_ending,link_ratio,status
        2013-06-30,1.5,older
        2014-06-30,1.2,used
        2015-06-30,1.1,trimmed_low
        2016-06-30,3,excluded
        2017-06-30,1.4,trimmed_high
        2018-06-30,1.3,used

  - name: three_link_ratios_are_not_trimmed
    model: int_auto_triangles_paired
    description: >-
      Dropping the high and low of three ratios would leave fewer than two, so all are used. A year that starts at 0 has
      no ratio, and does not make a fourth.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('auto_triangles')
        format: csv
        rows: |
          line,coverage,scope,year_ending,age_months,losses
          trucks,otc,state,2015-06-30,15,0
          trucks,otc,state,2015-06-30,27,50
          trucks,otc,state,2016-06-30,15,100
          trucks,otc,state,2016-06-30,27,110
          trucks,otc,state,2017-06-30,15,100
          trucks,otc,state,2017-06-30,27,120
          trucks,otc,state,2018-06-30,15,100
          trucks,otc,state,2018-06-30,27,160
      - input: source('raw', 'link_ratio_exclusions')
        rows: []
      - input: ref('stg_selections')
        rows:
          - {<<: *general, selection_name: link_ratio_years, selection_value: 5}
          - {<<: *general, selection_name: link_ratios_trimmed, selection_value: 1}
          - {<<: *general, selection_name: ultimate_age_months, selection_value: 27}
    expect:
      format: csv
      rows: |
        year_ending,link_ratio,status
        2015-06-30,,no_ratio
        2016-06-30,1.1,used
        2017-06-30,1.2,used
        2018-06-30,1.6,used
