models:
  - name: rate_policies
    description: >-
      The policies in force, as given or as found in records. One row per coverage, policy and combination of levels.
    config:
      meta:
        dagster: {group: capping}
        is_view: true
        has_no_key: true
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: policy_id
        data_type: varchar
        description: '{{ doc("policy_id") }}'
      - name: levels
        data_type: map(varchar, varchar)
        description: '{{ doc("rating_levels") }}'
      - name: premium
        data_type: double
        description: For a year, at present rates.
