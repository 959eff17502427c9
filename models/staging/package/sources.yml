sources:
  - name: raw
    description: The tables that only this kind reads. Their columns are declared in losscost/_kinds/package/inputs.
    tables:
      - name: coverages
      - name: types_of_policy
      - name: implicit_factors
      - name: class_groups
      - name: given_relativities
      - name: yearly_experience

  - name: iterated
    description: What the Python assets work out.
    tables:
      - name: minimum_bias
        description: >-
          Relativities by minimum bias, with the cap-and-re-run loop. One row per coverage, variable and level.
        config:
          meta: {dagster: {group: relativities}}
        columns:
          - {name: coverage, data_type: varchar, description: '{{ doc("coverage") }}'}
          - {name: variable, data_type: varchar, description: '{{ doc("variable") }}'}
          - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
          - {name: weight, data_type: double, description: "Its weight in the last re-run."}
          - {name: fitted_relativity, data_type: double, description: "The relativity that the method fits."}
          - {name: formula_relativity, data_type: double, description: "The given relativity, or else the fitted one."}
          - {name: is_given, data_type: boolean, description: "Whether it is given."}
          - {name: credibility, data_type: double, description: '{{ doc("credibility") }}'}
          - {name: weighted_relativity, data_type: double, description: "After credibility."}
          - {name: balanced_relativity, data_type: double, description: "After balancing."}
          - {name: indicated_change, data_type: double, description: "Against monoline."}
          - {name: capped, data_type: boolean, description: "Whether it is held at a limit."}
      - name: minimum_bias_passes
        description: >-
          How each fit converged. One row per coverage and pass.
        config:
          meta: {dagster: {group: relativities}}
        columns:
          - {name: coverage, data_type: varchar, description: '{{ doc("coverage") }}'}
          - {name: pass_number, data_type: integer, description: "1 for the first fit."}
          - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
          - {name: iterations, data_type: integer, description: "Sweeps through the variables."}
          - {name: residual, data_type: double, description: "The largest move in the last sweep."}
          - {name: aliased_levels, data_type: varchar, description: "Levels that the cells cannot tell apart."}
          - {name: capped_types_of_policy, data_type: varchar, description: "Those merged into monoline."}
      - name: package_factor_caps
        description: >-
          Package factors capped so as to keep revenue. One row per package type of policy and side.
        config:
          meta: {dagster: {group: capping}}
        columns:
          - {name: type_of_policy, data_type: varchar, description: '{{ doc("type_of_policy") }}'}
          - {name: side, data_type: varchar, description: '{{ doc("side") }}'}
          - {name: target_pmf, data_type: double, description: "The capped factor, unrounded."}
          - {name: unplaced_revenue, data_type: double, description: "Its share of the revenue that found no place."}
          - {name: ipmf_shortfall, data_type: double, description: "Revenue that its implicit factors could not follow."}
      - name: implicit_factor_caps
        description: >-
          Implicit factors moved with their package factor. One row per coverage and package type of policy.
        config:
          meta: {dagster: {group: capping}}
        columns:
          - {name: coverage, data_type: varchar, description: '{{ doc("coverage") }}'}
          - {name: type_of_policy, data_type: varchar, description: '{{ doc("type_of_policy") }}'}
          - {name: capped_ipmf, data_type: double, description: "The implicit factor after capping."}
