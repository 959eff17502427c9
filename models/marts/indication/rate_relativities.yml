models:
  - name: rate_relativities
    description: >-
      The class plan, from present factors to proposed ones. One row per coverage, variable and level.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, variable, level]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: variable
        data_type: varchar
        description: '{{ doc("rating_variable") }}'
      - name: level
        data_type: varchar
        description: '{{ doc("rating_level") }}'
      - name: current_factor
        data_type: double
        description: The factor now in force.
      - name: weight
        data_type: double
        description: Premium, or else exposure times all the present factors, in the cells kept.
      - name: earned_exposure
        data_type: double
        description: Exposure in the cells kept. Null if none was given.
      - name: claims
        data_type: double
        description: Claims in the cells kept. Null if none were given.
      - name: losses
        data_type: double
        description: Losses in the cells kept, where those below 0 count as 0.
      - name: fitted_change
        data_type: double
        description: The change that minimum bias fits, against the variable's mean. Null if it is held or has no weight.
      - name: credibility
        data_type: double
        description: The weight of the fitted change, against no change.
      - name: credited_change
        data_type: double
        description: The fitted change times its credibility.
      - name: indicated_factor
        data_type: double
        description: The present factor after the credited change, against the base level's.
      - name: multiplier
        data_type: double
        description: What brings the variable's limited changes to a mean of 0.
      - name: limited_change
        data_type: double
        description: The credited change after the multiplier, held within its limits.
      - name: is_limited
        data_type: boolean
        description: Whether a limit holds it.
      - name: proposed_factor
        data_type: double
        description: The present factor after the limited change, against the base level's, and rounded. Or the one selected.
      - name: is_base_level
        data_type: boolean
        description: Whether the variable's other factors are stated against this level.
      - name: is_held
        data_type: boolean
        description: Whether the variable keeps its factors.
      - name: is_selected
        data_type: boolean
        description: Whether the proposed factor is the actuary's own.
