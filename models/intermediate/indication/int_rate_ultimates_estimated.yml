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
