models:
  - name: int_rate_claims_classed
    description: >-
      The claims of the years used, catastrophes apart, with their levels and their developed and trended losses. One
      row per claim and part of a coverage whose plan is reviewed.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, claim_id]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: claim_id, data_type: varchar}
      - name: number_1
        data_type: integer
        description: The number of its level of the first variable. Each other variable has such a column.
      - {name: is_matched, data_type: boolean}
      - {name: has_rivals, data_type: boolean}
      - {name: is_counted, data_type: boolean}
      - {name: reported_losses, data_type: 'decimal(18,6)'}
      - {name: losses, data_type: double}
