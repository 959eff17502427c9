models:
  - name: rate_loads
    description: >-
      The loads on losses. One row per coverage, part and load.
    config:
      meta:
        dagster: {group: charges}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, load]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: '{{ doc("rate_part") }}'
      - name: load
        data_type: varchar
        description: The load's name, as given.
      - name: historical_ratio
        data_type: double
        description: Amounts over losses in the years used. Null unless those losses are above 0.
      - name: ratio
        data_type: double
        description: The selection loss_load, or else the historical ratio.
