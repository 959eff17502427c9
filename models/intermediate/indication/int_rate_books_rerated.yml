models:
  - name: int_rate_books_rerated
    description: >-
      Each plan's premium at present and proposed factors. Without policies, each cell stands for one. One row per
      coverage.
    config:
      meta:
        dagster: {group: capping}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: plan_number, data_type: integer}
      - {name: indicated_change, data_type: double}
      - {name: selected_change, data_type: double}
      - {name: has_policies, data_type: boolean}
      - {name: current_premium, data_type: double}
      - {name: new_premium, data_type: double}
      - {name: change_minimum, data_type: double}
      - {name: change_maximum, data_type: double}
