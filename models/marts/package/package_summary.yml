models:
  - name: package_summary
    description: >-
      The package factors statewide. One row per side, and one for both.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [side]
    columns:
      - name: side
        data_type: varchar
        description: property, liability, or combined for the two together.
      - name: aggregate_loss_costs
        data_type: double
        description: '{{ doc("package_volume") }}'
      - name: current_pmf
        data_type: double
        description: The mean current factor; null for combined.
      - name: indicated_pmf
        data_type: double
        description: The mean indicated factor; null for combined.
      - name: indicated_change
        data_type: double
        description: The indicated change.
      - name: capped_pmf
        data_type: double
        description: The mean factor after capping; null for combined.
      - name: capped_change
        data_type: double
        description: The change after capping.
      - name: unplaced_revenue
        data_type: double
        description: Loss costs that capping took away and could not move to another factor.

unit_tests:
  - name: statewide_change_weighs_the_sides_by_loss_costs
    model: package_summary
    description: >-
      Property goes from 300 / 500 = 0.6 to an indicated 330 / 500 and a capped 320 / 500. With liability down 10 on
      100, the combined changes are (30 - 10) / 400 and (20 - 10) / 400.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('int_package_factors_indicated')
        format: csv
        rows: |
          type_of_policy,side,aggregate_loss_costs,base_loss_costs,current_pmf,indicated_pmf
          31,property,100,100,1,1.1
          32,property,200,400,0.5,0.55
          31,liability,100,125,0.8,0.72
      - input: source('iterated', 'package_factor_caps')
        format: csv
        rows: |
          type_of_policy,side,target_pmf
          31,property,1
          32,property,0.55
          31,liability,0.72
    expect:
      format: csv
      rows: |
        side,current_pmf,indicated_pmf,indicated_change,capped_pmf,capped_change
        property,0.6,0.66,0.1,0.64,0.067
        liability,0.8,0.72,-0.1,0.72,-0.1
        combined,,,0.05,,0.025
