sources:
  - name: raw
    description: The tables that only this kind reads. Their columns are declared in losscost/_kinds/auto/inputs.
    tables:
      - name: statewide_experience
      - name: reported_losses
      - name: lae_experience
      - name: territory_experience
      - name: present_loss_costs
      - name: relativities
      - name: exposures
      - name: storm_history
      - name: benchmark_transactions

  - name: iterated
    description: What the Python assets work out.
    tables:
      - name: territory_limits
        description: >-
          Indexes held within limits and rebalanced to the statewide change. One row per line, coverage and territory.
        config:
          meta: {dagster: {group: capping}}
        columns:
          - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
          - {name: coverage, data_type: varchar, description: '{{ doc("reviewed_coverage") }}'}
          - {name: territory, data_type: varchar, description: '{{ doc("territory") }}'}
          - {name: limited_index, data_type: double, description: "The index after limits, unrounded."}
          - {name: capped_index, data_type: double, description: "The same, rounded."}
          - {name: is_capped, data_type: boolean, description: "Whether it is held at a limit."}
