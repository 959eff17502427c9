models:
  - name: stg_auto_storm_history
    description: >-
      The years of storm history that end before the first accident year starts. One row per line, year and territory.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, year_ending, territory]
