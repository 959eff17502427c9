models:
  - name: package_coverage_summary
    description: >-
      The implicit factors statewide. One row per coverage.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: label
        data_type: varchar
        description: '{{ doc("label") }}'
      - name: side
        data_type: varchar
        description: '{{ doc("side") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: multistate
        data_type: boolean
        description: Whether the coverage is reviewed countrywide.
      - name: aggregate_loss_costs
        data_type: double
        description: '{{ doc("package_volume") }}'
      - name: current_ipmf
        data_type: double
        description: The base-weighted mean of the current implicit factors.
      - name: net_indication
        data_type: double
        description: The mean net indication, weighted by aggregate loss costs.
      - name: indicated_ipmf
        data_type: double
        description: The base-weighted mean of the indicated implicit factors.
      - name: capped_ipmf
        data_type: double
        description: The base-weighted mean of the capped implicit factors.

unit_tests:
  - name: coverage_factors_weigh_by_base_and_its_change_by_loss_costs
    model: package_coverage_summary
    description: >-
      On base, the current factor is (100 + 200) / 500 = 0.6, the indicated (120 + 300) / 500 and the capped (100 + 300)
      / 500. On loss costs, the change is (20 + 100) / 300 = +40%.
    overrides:
      vars: {rounding: filing}
    given:
      - input: ref('package_implicit_factors')
        format: csv
        rows: |
          coverage,side,aggregate_loss_costs,base_loss_costs,current_ipmf,net_indication,indicated_ipmf,capped_ipmf
          products,liability,100,100,1,0.2,1.2,1
          products,liability,200,400,0.5,0.5,0.75,0.75
      - input: source('raw', 'coverages')
        format: csv
        rows: |
          coverage,side
          products,liability
    expect:
      format: csv
      rows: |
        current_ipmf,indicated_ipmf,capped_ipmf,net_indication
        0.6,0.84,0.8,0.4
