models:
  - name: int_package_triangles_paired
    description: >-
      Each value beside the one 12 months later, with its part in the average. One row per coverage, accident year
      and earlier age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending, age_months]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: scope
        data_type: varchar
        description: '{{ doc("scope") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("age_months") }}'
      - name: earlier_losses
        data_type: double
      - name: later_losses
        data_type: double
      - name: link_ratio
        data_type: double
      - name: is_volume_weighted
        data_type: boolean
      - name: status
        data_type: varchar
