models:
  - name: package_convergence
    description: >-
      How minimum bias converged. One row per coverage and pass of the cap-and-re-run loop.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, pass_number]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: pass_number
        data_type: integer
        description: "1 for the first fit; each further pass follows a cap."
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: iterations
        data_type: integer
        description: Sweeps through the variables; 0 for the one-way method.
      - name: residual
        data_type: double
        description: The largest move of any factor in the last sweep.
      - name: capped_types_of_policy
        data_type: varchar
        description: The types of policy merged into monoline in this pass, with commas between.
      - name: aliased_levels
        data_type: varchar
        description: Levels that the cells do not link to the rest, so that their relativities depend on the start.
