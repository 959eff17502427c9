models:
  - name: record_earned_premiums
    description: >-
      Premium earned, and brought to the level of the present loss costs or rates. Reviews of records only. One row
      per line, coverage, package cell and accident year with cover.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, type_of_policy, class_group, territory, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: The garage line; empty for the other kinds.
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: The type of policy's code; empty but for a package.
      - name: class_group
        data_type: varchar
        description: '{{ doc("class_group") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("package_territory") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: earned_premium
        data_type: double
        description: Written premium x days covered in the year / days in the record.
      - name: on_level_loss_costs
        data_type: double
        description: >-
          Earned premium / deviation factor x the loss cost changes since the policy's first day. For a package, it is
          at the basic limit where there is one.
      - name: earned_exposure
        data_type: double
        description: For a rate indication, units x days covered / days in the year. Null where units are not known.
      - name: earned_loss_costs
        data_type: double
        description: For a package, earned premium / deviation factor, at the basic limit where there is one.

unit_tests:
  - name: premium_earns_by_day_and_is_brought_to_present_level
    model: record_earned_premiums
    description: >-
      A premium of 1,000 for 100 days earns 30 days in 2018 and 70 in 2019. Its loss costs are that / 0.8 x 1.2, as the
      +50% on the policy's first day is already in the premium.
    given:
      - input: source('raw', 'coverages')
        rows: []
      - input: ref('stg_selections')
        rows: []
      - input: source('raw', 'premiums')
        rows:
          - {line: '', coverage: products, type_of_policy: '10', class_group: '', territory: '',
             start_date: '2018-12-02', end_date: '2019-03-11', written_premium: 1000, deviation_factor: 0.8}
      - input: source('raw', 'loss_cost_changes')
        rows:
          - {line: '', coverage: products, effective_date: '2018-12-02', change: 0.5}
          - {line: '', coverage: products, effective_date: '2019-01-01', change: 0.2}
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_start,year_ending
          2018-01-01,2018-12-31
          2019-01-01,2019-12-31
    expect:
      format: csv
      rows: |
        year_ending,earned_premium,on_level_loss_costs
        2018-12-31,300,450
        2019-12-31,700,1050
