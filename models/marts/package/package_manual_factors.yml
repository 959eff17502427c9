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

unit_tests:
  - name: manual_page_lists_the_capped_factors
    model: package_manual_factors
    description: >-
      A type of policy shows the capped factor of each side, not the indicated or the combined one, beside the two
      selections that the review does not change.
    given:
      - input: ref('package_factors')
        format: csv
        rows: |
          type_of_policy,side,indicated_pmf,capped_pmf
          31,combined,0.9,0.9
          31,property,1.1,1
          31,liability,0.7,0.8
      - input: ref('stg_selections')
        rows:
          - <<: &general {outer_code: '', inner_code: '', selection_key: '', selection_rank: 7}
            selection_name: division_two_pmf
            selection_value: 0.85
          - {<<: *general, selection_name: other_divisions_pmf, selection_value: 0.95}
    expect:
      format: csv
      rows: |
        type_of_policy,property_pmf,liability_pmf,division_two_pmf,other_divisions_pmf
        31,1,0.8,0.85,0.95
