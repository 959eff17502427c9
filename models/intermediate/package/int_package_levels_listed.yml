models:
  - name: int_package_levels_listed
    description: >-
      What minimum bias needs to know of each level. One row per coverage, variable and level.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, variable, level]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: variable
        data_type: varchar
        description: '{{ doc("variable") }}'
      - name: level
        data_type: varchar
        description: '{{ doc("level") }}'
      - name: credibility_standard
        data_type: double
        description: K, or the occurrences for full credibility.
      - name: given_relativity
        data_type: double
      - name: current_ipmf
        data_type: double
      - name: ipmf_minimum
        data_type: double
      - name: ipmf_maximum
        data_type: double
