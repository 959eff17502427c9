models:
  - name: run_inputs
    description: >-
      The files that a run read. One row per file and table.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [file, input_table]
    columns:
      - {name: file, data_type: varchar, description: "Its path from the review folder."}
      - {name: input_table, data_type: varchar, description: "The table that it gave; empty for review.toml."}
      - {name: sha256, data_type: varchar, description: "The hash of its bytes."}
      - {name: row_count, data_type: bigint, description: "The rows that the table took from it."}
