models:
  - name: auto_selected_trends
    description: >-
      The trends that the review uses. One row per line and loss part.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, coverage]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: coverage
        data_type: varchar
        description: '{{ doc("part") }}'
      - name: state_severity_trend
        data_type: double
        description: "Liability only: the main fit of the state's severity."
      - name: multistate_severity_trend
        data_type: double
        description: "Liability only: the main fit of the multistate severity."
      - name: state_credibility
        data_type: double
        description: "Liability only: the weight of the state's fit."
      - name: weighted_severity_trend
        data_type: double
        description: "Liability only: the credibility-weighted blend of the two fits."
      - name: severity_trend
        data_type: double
        description: The selection if there is one, or else the blend.
      - name: frequency_trend
        data_type: double
        description: The selected annual change in frequency.
      - name: loss_trend
        data_type: double
        description: "(1 + severity trend) x (1 + frequency trend) - 1."
      - name: ocn_trend
        data_type: double
        description: '{{ doc("ocn_trend") }}'
      - name: reviewed_coverage
        data_type: varchar
        description: '{{ doc("reviewed_coverage") }}'
      - name: state_claims
        data_type: double
        description: The latest state claim count, behind state_credibility; null if there is none.
