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
          Every finding of the run: stops that were accepted, cautions and notices. One row per name, subject and rule.
        config:
          meta: {key: [table_name, name, level, subject, summary]}
        columns:
          - {name: table_name, data_type: varchar, description: "The table that it is about; inputs for a file."}
          - {name: message, data_type: varchar, description: "What was found, a line for each row that it is about, and then what it may do and how to mend it."}
          - {name: name, data_type: varchar, description: "The name by which review.toml accepts it."}
          - {name: accepted_reason, data_type: varchar, description: "The actuary's reason, if it is accepted."}
          - {name: level, data_type: varchar, description: "stop, caution or notice. Empty in a run from before there were levels."}
          - {name: subject, data_type: varchar, description: "What it is about, such as a table, a column or a coverage; all for the whole review."}
          - {name: size, data_type: double, description: "The money that it is about, if any."}
          - {name: summary, data_type: varchar, description: "What was found, in a sentence that has no id, cell or path."}
          - {name: rows, data_type: "varchar[]", description: "A line for each row that it is about, up to 10,000."}
          - {name: row_count, data_type: bigint, description: "How many such rows there are."}
