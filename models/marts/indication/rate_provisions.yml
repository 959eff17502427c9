models:
  - name: rate_provisions
    description: >-
      The selected costs that are added to losses. One row per coverage and provision.
    config:
      meta:
        dagster: {group: charges}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, provision]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: provision
        data_type: varchar
        description: The provision's name, as selected.
      - name: amount
        data_type: double
        description: The cost per unit of base.
