models:
  - name: int_auto_benchmark_triangles_summed
    description: >-
      The multistate triangles, from a countrywide extract. One row per line, loss part, accident year and age.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending, age_months]
    columns:
      - {name: line, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: scope, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: age_months, data_type: integer}
      - {name: losses, data_type: double}
