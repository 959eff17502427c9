models:
  - name: stg_benchmark_transactions
    description: >-
      The claim transactions of the benchmark's states, as the review's own are staged. One row per transaction;
      records have no key.
    config:
      meta:
        dagster: {group: records}
        is_view: true
        has_no_key: true
    columns:
      - {name: line, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: claim_id, data_type: varchar}
      - {name: occurrence_id, data_type: varchar}
      - {name: accident_date, data_type: date}
      - {name: transaction_date, data_type: date}
      - {name: indemnity, data_type: "decimal(18,6)"}
      - {name: expense, data_type: "decimal(18,6)"}
