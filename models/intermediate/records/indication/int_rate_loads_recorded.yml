models:
  - name: int_rate_loads_recorded
    description: >-
      Catastrophes and indemnity above the cap, against the losses that each is a load on. One row per coverage, part,
      load and accident year, for each part that has losses.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, load, year_ending]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: load, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: amount, data_type: double}
      - {name: losses, data_type: double}
      - {name: is_in_use, data_type: boolean}
