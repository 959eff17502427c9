models:
  - name: auto_credibility_tables
    description: >-
      The claims needed for each step of credibility. One row per purpose, line, coverage and band.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [purpose, line, coverage, band]
    columns:
      - name: purpose
        data_type: varchar
        description: experience, or trend.
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: The reviewed coverage; for trend, the loss part.
      - name: band
        data_type: integer
        description: The number of steps, from 0.
      - name: credibility
        data_type: double
        description: The band's credibility.
      - name: min_claims
        data_type: bigint
        description: The fewest claims in the band.
      - name: max_claims
        data_type: bigint
        description: The most claims in the band; null in the last.

unit_tests:
  - name: credibility_bands_list_the_claims_they_need
    model: auto_credibility_tables
    description: >-
      Experience rounds down, so Z = 0.5 needs 0.5 x 0.5 x 1,000 = 250 claims. Trend rounds to the nearest step, so 0.5
      starts at 100 / (100 + 300) = 0.25, and 1 at 900 / (900 + 300) = 0.75.
    given:
      - input: ref('auto_aggregate_loss_costs')
        format: csv
        rows: |
          line,coverage
          trucks,liability
      - input: ref('auto_selected_trends')
        format: csv
        rows: |
          line,coverage,reviewed_coverage
          trucks,bodily_injury,liability
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: full_credibility_claims
            selection_value: 1000
          - {<<: *general, selection_name: credibility_step, selection_value: 0.5}
          - {<<: *general, selection_name: trend_credibility_k, selection_value: 300}
          - {<<: *general, selection_name: trend_credibility_step, selection_value: 0.5}
    expect:
      format: csv
      rows: |
        purpose,credibility,min_claims,max_claims
        experience,0,0,249
        experience,0.5,250,999
        experience,1,1000,
        trend,0,0,99
        trend,0.5,100,899
        trend,1,900,
