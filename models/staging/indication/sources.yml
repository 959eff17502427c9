sources:
  - name: raw
    description: The tables that only this kind reads. Their columns are declared in losscost/_kinds/indication/inputs.
    tables:
      - name: losses
      - name: rate_changes
      - name: loss_loads
      - name: expenses
