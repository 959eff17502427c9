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

unit_tests:
  - name: combined_factors_weigh_by_base_and_changes_by_loss_costs
    model: package_factors
    description: >-
      The target of 0.625 is filed as 0.63, which is +26% on 0.5. Combined, the indicated factor is (110 + 240) / 500 =
      0.7 on base, and its change is (10 + 40) / 300 = +16.7% on loss costs.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_package_factors_indicated')
        format: csv
        rows: |
          type_of_policy,side,aggregate_loss_costs,base_loss_costs,current_pmf,indicated_pmf
          31,property,100,100,1,1.1
          31,liability,200,400,0.5,0.6
      - input: source('iterated', 'package_factor_caps')
        format: csv
        rows: |
          type_of_policy,side,target_pmf
          31,property,1
          31,liability,0.625
      - input: source('raw', 'types_of_policy')
        format: csv
        rows: |
          type_of_policy
          31
    expect:
      format: csv
      rows: |
        side,indicated_pmf,indicated_change,capped_pmf,capped_change
        property,1.1,0.1,1,0
        liability,0.6,0.2,0.63,0.26
        combined,0.7,0.167,0.7,0.173
