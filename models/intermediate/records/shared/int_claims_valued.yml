models:
  - name: int_claims_valued
    description: >-
      Each claim's value at the evaluation date, for the complete accident years. One row per claim, loss part and
      cell.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, claim_id, type_of_policy, class_group, territory]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: class_group
        data_type: varchar
        description: '{{ doc("class_group") }}'
      - name: territory
        data_type: varchar
        description: '{{ doc("territory") }}'
      - name: claim_id
        data_type: varchar
      - name: occurrence_id
        data_type: varchar
      - name: accident_date
        data_type: date
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: indemnity
        data_type: decimal(18,6)
      - name: capped_indemnity
        data_type: decimal(18,6)
      - name: expense
        data_type: decimal(18,6)
      - name: is_counted
        data_type: boolean
        description: Whether this claim carries its occurrence's count for the loss part.
      - name: settled_on
        data_type: date
        description: The day of the last indemnity payment, once no reserve is left.
      - name: type_of_loss
        data_type: varchar
      - name: is_storm
        data_type: boolean
      - name: deductible
        data_type: double
        description: "Physical damage only: the claim's own deductible."
      - name: deductible_waived
        data_type: boolean
      - name: class_and_age_factor
        data_type: double
