models:
  - name: int_rate_ultimates_estimated
    description: >-
      Estimates of ultimate losses. One row per sensitivity, coverage, part, year used and method that can be
      computed.
    config:
      meta:
        dagster: {group: ultimates}
    data_tests:
      - unique_key:
          arguments:
            columns: [sensitivity, coverage, part, year_ending, method]
    columns:
      - {name: sensitivity, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: method, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: cape_cod_rate, data_type: double}

unit_tests:
  - name: the_four_methods
    model: int_rate_ultimates_estimated
    description: Half is still to come, of an expected 100. With one year, Cape Cod is the chain ladder.
    given:
      - input: ref('int_rate_losses_trended')
        format: csv
        rows: |
          sensitivity,coverage,part,year_ending,base,is_used,loss_trend_factor,loss_adjustment,detrended_base,expected_losses
          any,fire,all,2024-12-31,160,true,1,1,160,100
      - input: ref('rate_losses')
        rows: [{coverage: fire, part: all, year_ending: 2024-12-31, basis: paid, losses: 40, factor_to_ultimate: 2}]
    expect:
      format: csv
      rows: |
        method,estimate
        paid_chain_ladder,80
        paid_bornhuetter_ferguson,90
        paid_benktander,85
        paid_cape_cod,80
