models:
  - name: package_manual_factors
    description: >-
      The manual's page of package modification factors. One row per package type of policy.
    config:
      meta:
        dagster: {group: manual}
    data_tests:
      - unique_key:
          arguments:
            columns: [type_of_policy]
    columns:
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: label
        data_type: varchar
        description: '{{ doc("label") }}'
      - name: property_pmf
        data_type: double
        description: The capped property factor; null if the type has no property coverage.
      - name: liability_pmf
        data_type: double
        description: The capped liability factor; null if the type has no liability coverage.
      - name: division_two_pmf
        data_type: double
        description: The selection of that name, which the review does not change.
      - name: other_divisions_pmf
        data_type: double
        description: The selection of that name, which the review does not change.
