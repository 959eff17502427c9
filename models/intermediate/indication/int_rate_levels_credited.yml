models:
  - name: int_rate_levels_credited
    description: >-
      Each level's experience in the cells that are kept, with its credibility and its selections. One row per level
      of a plan that is reviewed.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [level_number]
