models:
  - name: rate_sensitivities
    description: >-
      The indication with one assumption changed. One row per coverage and sensitivity that can be computed.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, sensitivity]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: sensitivity
        data_type: varchar
        description: loss_trend or premium_trend, with _up or _down for one point; or a method, with all the weight on it.
      - name: indicated_change
        data_type: double
        description: The change that would be indicated. Null without premium.
      - name: indicated_average_rate
        data_type: double
        description: '{{ doc("indicated_average_rate") }}'
