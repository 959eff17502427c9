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
