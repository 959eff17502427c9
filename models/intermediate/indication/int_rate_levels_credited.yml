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
    columns:
      - {name: coverage, data_type: varchar}
      - {name: variable, data_type: varchar}
      - {name: level, data_type: varchar}
      - {name: current_factor, data_type: double}
      - {name: plan_number, data_type: integer}
      - {name: variable_number, data_type: integer}
      - {name: level_number, data_type: integer}
      - {name: is_held, data_type: boolean}
      - {name: full_credibility_exposure, data_type: double}
      - {name: full_credibility_claims, data_type: double}
      - {name: change_minimum, data_type: double}
      - {name: change_maximum, data_type: double}
      - {name: decimals, data_type: double}
      - {name: weight, data_type: double}
      - {name: losses, data_type: double}
      - {name: earned_exposure, data_type: double}
      - {name: claims, data_type: double}
      - {name: credibility, data_type: double}
      - {name: is_base_level, data_type: boolean}
      - {name: selected_factor, data_type: double}
      - {name: method, data_type: varchar}
