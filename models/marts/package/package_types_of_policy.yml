models:
  - name: package_types_of_policy
    description: >-
      The types of policy and their current factors, as given. One row per type of policy, monoline included.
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
      - name: policy_group
        data_type: varchar
        description: monoline, or the name of a group of package types.
      - name: current_property_pmf
        data_type: double
        description: The current property factor; null for monoline.
      - name: current_liability_pmf
        data_type: double
        description: The current liability factor; null for monoline.
      - name: current_combined_pmf
        data_type: double
        description: The current factor of both sides together, if given.
