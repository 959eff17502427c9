models:
  - name: auto_reported_losses
    description: >-
      Losses at the evaluation date, in the form of the input reported_losses. One row per line, loss part and
      accident year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: losses
        data_type: double
        description: "Liability: capped incurred indemnity plus allocated expense. Physical damage: paid, storms included."
      - name: wind_water_losses
        data_type: double
        description: "otc only: the part of the losses due to storms."
