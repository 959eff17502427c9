models:
  - name: int_rate_cells_summed
    description: >-
      Class experience, as given or as summed from records, in a fixed order. One row per plan and combination of
      levels; the key has as many columns as there are variables.
    config:
      meta:
        dagster: {group: relativities}
        has_no_key: true
    columns:
      - {name: plan_number, data_type: integer}
      - name: number_1
        data_type: integer
        description: The number of its level of the first variable. Each other variable has such a column.
      - {name: earned_exposure, data_type: double}
      - {name: on_level_premium, data_type: double}
      - {name: losses, data_type: double}
      - {name: claims, data_type: double}
      - {name: weight, data_type: double}
      - {name: counted_losses, data_type: double}
