sources:
  - name: raw
    description: The tables that only this kind reads. Their columns are declared in losscost/_kinds/indication/inputs.
    tables:
      - name: losses
      - name: rate_changes
      - name: loss_loads
      - name: expenses
      - name: class_experience
      - name: policies

  - name: iterated
    description: What the Python assets work out.
    tables:
      - name: class_changes
        description: >-
          Each level's change by minimum bias, after credibility, and within its limits. One row per level of a plan.
        config:
          meta: {dagster: {group: relativities}}
        columns:
          - {name: level_number, data_type: integer, description: "The level's number among all the plans'."}
          - {name: fitted_change, data_type: double, description: "Against its variable's mean. Null if not fitted."}
          - {name: credited_change, data_type: double, description: "The fitted change times its credibility."}
          - {name: multiplier, data_type: double, description: "What brings its variable's limited changes to a mean of 0."}
          - {name: limited_change, data_type: double, description: "After the multiplier and the limits."}
          - {name: iterations, data_type: integer, description: "The rounds that its coverage's fit took."}
      - name: base_rate_multipliers
        description: >-
          The factor on the base rate at which the book changes as selected. One row per plan with a selected change.
        config:
          meta: {dagster: {group: capping}}
        columns:
          - {name: plan_number, data_type: integer, description: "The coverage's number among the plans."}
          - {name: multiplier, data_type: double, description: "1 plus the change in the base rate."}
