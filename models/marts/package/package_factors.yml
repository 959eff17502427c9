models:
  - name: package_factors
    description: >-
      The package modification factors (PMF), current, indicated and capped. One row per package type of policy
      and side.
    config:
      meta:
        dagster: {group: capping}
    data_tests:
      - unique_key:
          arguments:
            columns: [type_of_policy, side]
    columns:
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: side
        data_type: varchar
        description: property, liability, or combined for the two together.
      - name: label
        data_type: varchar
        description: '{{ doc("label") }}'
      - name: aggregate_loss_costs
        data_type: double
        description: '{{ doc("package_volume") }}'
      - name: base_loss_costs
        data_type: double
        description: '{{ doc("base_loss_costs") }}'
      - name: current_pmf
        data_type: double
        description: The package factor today.
      - name: indicated_pmf
        data_type: double
        description: The base-weighted mean of the indicated implicit factors.
      - name: indicated_change
        data_type: double
        description: Indicated over current factor, less 1.
      - name: target_pmf
        data_type: double
        description: The factor after capping, unrounded.
      - name: capped_pmf
        data_type: double
        description: The factor to file, to two decimals.
      - name: capped_change
        data_type: double
        description: Capped over current factor, less 1.
      - name: is_capped
        data_type: boolean
        description: Whether the factor stands at the maximum.
