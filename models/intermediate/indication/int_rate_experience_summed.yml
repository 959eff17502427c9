models:
  - name: int_rate_experience_summed
    description: >-
      The parts added up, where every year used has them. One row per sensitivity, coverage and year used.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [sensitivity, coverage, year_ending]
    columns:
      - {name: sensitivity, data_type: varchar}
      - {name: coverage, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: on_level_premium, data_type: double}
      - {name: projected_premium, data_type: double}
      - {name: earned_exposure, data_type: double}
      - {name: claims, data_type: double}
      - {name: base, data_type: double}
      - {name: ultimate_losses, data_type: double}
      - {name: projected_losses, data_type: double}
      - {name: loss_ratio, data_type: double}
      - {name: pure_premium, data_type: double}
      - {name: weight, data_type: double}
