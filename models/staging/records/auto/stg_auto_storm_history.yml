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
    columns:
      - {name: line, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: territory, data_type: varchar}
      - {name: losses, data_type: double}
      - {name: wind_water_losses, data_type: double}
