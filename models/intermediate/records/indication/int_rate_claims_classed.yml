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
