models:
  - name: record_reconciliation
    description: >-
      What became of the records: those read are those used plus those left out. Reviews of records only. One row
      per extract, disposition and reason.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [extract, disposition, reason]
    columns:
      - name: extract
        data_type: varchar
        description: >-
          exposures, premiums or claim_transactions; a benchmark, triangles or trend_points; or claims_by_class, for
          the claims that a class plan should have.
      - name: disposition
        data_type: varchar
        description: read, used or left_out.
      - name: reason
        data_type: varchar
        description: Why it is left out; empty for read and used.
      - name: row_count
        data_type: bigint
        description: Rows. One that is used in part counts as used, and only its amount is split.
      - name: amount
        data_type: double
        description: The amount, in the unit. Null for a benchmark.
      - name: unit
        data_type: varchar
        description: What the amount measures.
