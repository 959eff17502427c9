models:
  - name: rate_load_history
    description: >-
      The history of each load. One row per coverage, part, load and year.
    config:
      meta:
        dagster: {group: charges}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, load, year_ending]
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
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: amount
        data_type: double
        description: What the load puts back.
      - name: losses
        data_type: double
        description: The losses that it is a share of.
      - name: is_used
        data_type: boolean
        description: Whether the year counts in the load's ratio.
