models:
  - name: stg_selections
    description: >-
      The selections, ranked for look-up by the macro `selection`. One row per name, outer code, inner code and key.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [selection_name, outer_code, inner_code, selection_key]
    columns:
      - name: selection_name
        data_type: varchar
      - name: outer_code
        data_type: varchar
        description: The line; in a rate indication, the coverage.
      - name: inner_code
        data_type: varchar
        description: The coverage; in a rate indication, the part.
      - name: selection_key
        data_type: varchar
      - name: selection_value
        data_type: double
      - name: selection_rank
        data_type: integer
        description: The lowest rank that matches wins.

unit_tests:
  - name: selections_rank_from_most_specific
    model: stg_selections
    description: >-
      The lowest rank wins: line and coverage, then line only, coverage only, and neither. A key beats no key.
    given:
      - input: source('raw', 'selections')
        rows:
          - {value: 1, line: trucks, coverage: otc, key: ''}
          - {value: 2, line: trucks, coverage: '', key: ''}
          - {value: 3, line: '', coverage: otc, key: '34'}
          - {value: 4, line: '', coverage: otc, key: ''}
          - {value: 5, line: '', coverage: '', key: ''}
    expect:
      format: csv
      rows: |
        selection_value,selection_rank
        1,1
        2,3
        3,4
        4,5
        5,7
