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
      - name: is_catastrophe
        data_type: boolean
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

unit_tests:
  - name: an_occurrence_shares_its_cap_and_counts_once_a_part
    model: int_claims_valued
    description: >-
      The occurrence's indemnity is 200 at the evaluation date against a cap of 100, so each claim's is halved, and
      expense is not. It counts once for each part, on the largest claim.
    overrides:
      vars: {kind: commercial_auto}
    given:
      - input: ref('stg_claim_transactions')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,claim_id,occurrence_id,accident_date,transaction_date,indemnity,expense
          trucks,bodily_injury,liability,A,X,2019-03-01,2019-04-01,40,0
          trucks,bodily_injury,liability,B,X,2019-03-01,2019-09-30,120,10
          trucks,property_damage,liability,C,X,2019-03-01,2019-04-01,40,0
          trucks,property_damage,liability,C,X,2019-03-01,2019-10-01,500,0
      - input: ref('int_parts_reviewed')
        format: csv
        rows: |
          line,coverage,reviewed_coverage,occurrence_cap
          trucks,bodily_injury,liability,100
          trucks,property_damage,liability,100
      - input: ref('int_accident_years_listed')
        format: csv
        rows: |
          year_ending,years_back
          2019-06-30,0
      - input: source('raw', 'review')
        format: csv
        rows: |
          evaluation_date,latest_year_ending
          2019-09-30,2019-06-30
    expect:
      format: csv
      rows: |
        claim_id,capped_indemnity,expense,is_counted
        A,20,0,false
        B,60,10,true
        C,20,0,true
