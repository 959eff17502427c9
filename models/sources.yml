sources:
  - name: raw
    description: What describes the run, and the tables of a review folder that kinds share.
    tables:
      - name: review
      - name: run
      - name: settings
      - name: input_files
      - name: selections
      - name: experience
      - name: triangles
      - name: link_ratio_exclusions
      - name: trend_points
      - name: rating_factors
      - name: premiums
      - name: loss_cost_changes
      - name: claim_transactions

  - name: audit
    schema: main
    description: What a run notes as it goes. These are published with the marts.
    tables:
      - name: run_checks
        description: >-
          Every rule that the run tested, and its outcome. One row per table and rule.
        config:
          meta: {key: [suite, table_name, rule]}
        columns:
          - {name: suite, data_type: varchar, description: "The suite of expectations; keys for dbt's key tests."}
          - {name: table_name, data_type: varchar, description: "The table tested."}
          - {name: rule, data_type: varchar, description: "The rule, in words. One that only warns is worded as its warning."}
          - {name: is_blocking, data_type: boolean, description: "Whether breaking it stops a run."}
          - {name: passed, data_type: boolean, description: "Whether it held."}
          - {name: failing_rows, data_type: bigint, description: "How many rows broke it."}
      - name: run_warnings
        description: >-
          Oddities that did not stop the run. One row per warning.
        config:
          meta: {key: [table_name, message]}
        columns:
          - {name: table_name, data_type: varchar, description: "The table that it is about; inputs for a file."}
          - {name: message, data_type: varchar, description: "What was found, a line for each row that it is about, and then what it may do and how to mend it."}
          - {name: name, data_type: varchar, description: "The name by which review.toml accepts it."}
          - {name: accepted_reason, data_type: varchar, description: "The actuary's reason, if it is accepted."}
