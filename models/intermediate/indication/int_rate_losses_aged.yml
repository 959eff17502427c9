models:
  - name: int_rate_losses_aged
    description: >-
      Losses at the evaluation date. One row per coverage, part, complete year and basis.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, year_ending, basis]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: part, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: basis, data_type: varchar}
      - {name: age_months, data_type: integer}
      - {name: is_part_year, data_type: boolean}
      - {name: losses, data_type: double}
      - {name: is_from_triangle, data_type: boolean}
      - {name: typed_factor, data_type: double}
      - {name: expected_losses, data_type: double}
      - {name: loss_adjustment, data_type: double}
      - {name: selected_ultimate, data_type: double}
