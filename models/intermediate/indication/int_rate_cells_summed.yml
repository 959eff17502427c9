models:
  - name: int_rate_cells_summed
    description: >-
      Class experience, as given or as summed from records, in a fixed order. One row per plan and combination of
      levels; the key has as many columns as there are variables.
    config:
      meta:
        dagster: {group: relativities}
        has_no_key: true
