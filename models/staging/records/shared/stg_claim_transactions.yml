models:
  - name: stg_claim_transactions
    description: >-
      Claim transactions, with the amounts that count toward a claim's value as decimals. One row per transaction;
      records have no key.
    config:
      meta:
        dagster: {group: records}
        is_view: true
        has_no_key: true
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
      - name: transaction_date
        data_type: date
      - name: indemnity
        data_type: decimal(18,6)
        description: Paid plus the change in reserve; for auto physical damage, paid alone.
      - name: expense
        data_type: decimal(18,6)
        description: Allocated expense paid plus the change in its reserve; 0 for auto physical damage.
      - name: uncapped_losses
        data_type: decimal(18,6)
        description: Indemnity plus expense.
      - name: not_valued
        data_type: decimal(18,6)
        description: The reserves and expense that auto physical damage leaves out.
      - name: indemnity_paid
        data_type: decimal(18,6)
      - name: type_of_loss
        data_type: varchar
      - name: deductible
        data_type: double
        description: '{{ doc("deductible") }}'
      - name: deductible_waived
        data_type: boolean
      - name: class_factor
        data_type: double
      - name: age_factor
        data_type: double
