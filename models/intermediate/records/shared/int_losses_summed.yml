models:
  - name: int_losses_summed
    description: >-
      Capped losses and claim counts at the evaluation date. One row per line, loss part, cell and accident year
      with claims.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, type_of_policy, class_group, territory, year_ending]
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
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: losses
        data_type: decimal(38,6)
      - name: catastrophe_losses
        data_type: decimal(38,6)
      - name: excess_losses
        data_type: decimal(38,6)
      - name: storm_losses
        data_type: decimal(38,6)
      - name: claims
        data_type: bigint
        description: '{{ doc("claims") }}'
      - name: storm_claims
        data_type: bigint
