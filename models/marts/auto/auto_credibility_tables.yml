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
