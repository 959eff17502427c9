models:
  - name: package_implicit_factors
    description: >-
      The implicit package modification factors (IPMF), current, indicated and capped. One row per coverage and
      package type of policy.
    config:
      meta:
        dagster: {group: capping}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, type_of_policy]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("coverage") }}'
      - name: type_of_policy
        data_type: varchar
        description: '{{ doc("type_of_policy") }}'
      - name: side
        data_type: varchar
        description: '{{ doc("side") }}'
      - name: aggregate_loss_costs
        data_type: double
        description: '{{ doc("package_volume") }}'
      - name: current_ipmf
        data_type: double
        description: The implicit factor today.
      - name: base_loss_costs
        data_type: double
        description: '{{ doc("base_loss_costs") }}'
      - name: indicated_change
        data_type: double
        description: The change that the relativities indicate; 0 without experience.
      - name: differential
        data_type: double
        description: The selection that adjusts that change; 1 by default.
      - name: computed_ipmf
        data_type: double
        description: The implicit factor before limits and selections.
      - name: selected_ipmf
        data_type: double
        description: The selection that replaces it, if any.
      - name: ipmf_minimum
        data_type: double
        description: The lower limit.
      - name: ipmf_maximum
        data_type: double
        description: The upper limit.
      - name: net_indication
        data_type: double
        description: The change after the differential, limits and selections.
      - name: indicated_ipmf
        data_type: double
        description: The implicit factor after limits and selections.
      - name: capped_ipmf
        data_type: double
        description: The implicit factor after moving with its capped package factor.
      - name: is_volume_given
        data_type: boolean
        description: True if aggregate_loss_costs is the input's; false if it was taken from the experience.
      - name: multiline_ipmf
        data_type: double
        description: The one factor in the coverage's multiline experience, where the input gives it.
