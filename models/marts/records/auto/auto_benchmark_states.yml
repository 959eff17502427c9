models:
  - name: auto_benchmark_states
    description: >-
      The states that a countrywide extract pools, the review's own included. One row per loss part and state.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, state]
    columns:
      - {name: coverage, data_type: varchar, description: "The loss part."}
      - {name: state, data_type: varchar, description: "The state's code."}
      - {name: transactions, data_type: bigint, description: "Its claim transactions in the extract."}
