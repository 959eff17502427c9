models:
  - name: int_rate_ages_listed
    description: >-
      Each triangle's grid of ages, which must have no hole. One row per coverage, part, basis and age.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, basis, age_months]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: age_months, data_type: integer}
      - {name: step_months, data_type: integer}
      - {name: is_tail, data_type: boolean}
      - {name: typed_factor, data_type: double}
      - {name: has_link_ratios, data_type: boolean}
