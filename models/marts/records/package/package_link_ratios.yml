models:
  - name: package_link_ratios
    description: >-
      Growth of losses to the next age, where they start above 0. Reviews of records only. One row per coverage,
      accident year and earlier age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending, age_months]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: The earlier of the two ages.
      - name: link_ratio
        data_type: double
        description: Losses 12 months later over losses at this age.
      - name: is_used
        data_type: boolean
        description: Whether it counts in the average at its age.
      - name: status
        data_type: varchar
        description: "used, or why not: older, trimmed_high, trimmed_low or past_ultimate_age."
