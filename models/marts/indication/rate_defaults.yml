models:
  - name: rate_defaults
    description: >-
      The defaults that the run used. One row per setting or selection that was looked up and not found.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [name, coverage, part, key]
    columns:
      - name: name
        data_type: varchar
        description: The setting, selection or table.
      - name: coverage
        data_type: varchar
        description: The coverage, or empty for the whole review.
      - name: part
        data_type: varchar
        description: The part, or empty for the whole coverage.
      - name: key
        data_type: varchar
        description: The basis, method, load or category; or empty.
      - name: value
        data_type: varchar
        description: What was taken, as text.
