models:
  - name: selections
    description: >-
      The judgments that the run used, with their reasons. One row per name, line, coverage, part and key.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [name, line, coverage, part, key]
    columns:
      - name: name
        data_type: varchar
        description: The selection's name.
      - name: line
        data_type: varchar
        description: The line that it is for; empty for every line.
      - name: coverage
        data_type: varchar
        description: The coverage that it is for; empty for every coverage.
      - name: key
        data_type: varchar
        description: What else it is for, such as a variable, type of policy, basis or expense; empty for all.
      - name: value
        data_type: double
        description: The value. Changes and trends are fractions.
      - name: reason
        data_type: varchar
        description: Why it was chosen.
      - name: part
        data_type: varchar
        description: In a rate indication, the loss part that it is for; empty for every part.
