models:
  - name: stg_selections
    description: >-
      The selections, ranked for look-up by the macro `selection`. One row per name, line, coverage and key.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [selection_name, selection_line, selection_coverage, selection_key]
    columns:
      - name: selection_name
        data_type: varchar
      - name: selection_line
        data_type: varchar
      - name: selection_coverage
        data_type: varchar
      - name: selection_key
        data_type: varchar
      - name: selection_value
        data_type: double
      - name: selection_rank
        data_type: integer
        description: The lowest rank that matches wins.
