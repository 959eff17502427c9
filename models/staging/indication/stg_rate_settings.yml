models:
  - name: stg_rate_settings
    description: >-
      The settings, with their defaults. One row per review.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [evaluation_date]
    columns:
      - {name: evaluation_date, data_type: date}
      - {name: effective_date, data_type: date}
      - {name: prior_effective_date, data_type: date}
      - {name: trend_pivot_date, data_type: date}
      - {name: policy_term_months, data_type: integer}
      - {name: rates_in_effect_months, data_type: integer}
      - {name: indication_method, data_type: varchar}
      - {name: year_basis, data_type: varchar}
