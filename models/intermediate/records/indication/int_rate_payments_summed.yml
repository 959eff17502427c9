models:
  - name: int_rate_payments_summed
    description: >-
      Paid losses at each valuation date, with each occurrence's payments capped afresh at each. One row per coverage
      (as line), part (as coverage), accident year and age reached.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending, age_months]
    columns:
      - {name: line, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: scope, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: age_months, data_type: integer}
      - {name: losses, data_type: double}
