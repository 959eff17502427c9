models:
  - name: int_rate_sensitivities_listed
    description: >-
      What each sensitivity changes. One row per sensitivity, and an empty one for the review itself.
    config:
      meta:
        dagster: {group: inputs}
    data_tests:
      - unique_key:
          arguments:
            columns: [sensitivity]
    columns:
      - {name: sensitivity, data_type: varchar}
      - {name: loss_trend_shift, data_type: double}
      - {name: premium_trend_shift, data_type: double}
      - {name: only_method, data_type: varchar}
