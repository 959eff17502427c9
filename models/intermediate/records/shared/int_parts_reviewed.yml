models:
  - name: int_parts_reviewed
    description: >-
      The loss parts of each coverage that has exposures or premiums, with the cap on an occurrence. One row per
      line and loss part.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage]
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
      - name: occurrence_cap
        data_type: double
        description: The basic limit or the large loss cap; null for none.
