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
