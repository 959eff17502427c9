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
      - name: paid_losses
        data_type: decimal(18,6)
        description: Indemnity and allocated expense paid.
      - name: is_catastrophe
        data_type: boolean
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

unit_tests:
  - name: physical_damage_is_valued_at_indemnity_paid
    model: stg_claim_transactions
    description: >-
      Injury counts indemnity and expense, paid and reserved: 100 + 50 and 20 + 10. Collision counts only the 100 paid,
      and leaves the other 80 out.
    overrides:
      vars: {kind: commercial_auto}
    given:
      - input: source('raw', 'claim_transactions')
        format: csv
        rows: |
          coverage,indemnity_paid,indemnity_reserve_change,expense_paid,expense_reserve_change
          bodily_injury,100,50,20,10
          collision,100,50,20,10
    expect:
      format: csv
      rows: |
        coverage,indemnity,expense,uncapped_losses,not_valued
        bodily_injury,150,30,180,0
        collision,100,0,100,80
