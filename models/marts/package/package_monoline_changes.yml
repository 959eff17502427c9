models:
  - name: package_monoline_changes
    description: >-
      What the fit indicates for the monoline loss costs. One row per coverage with a simultaneous fit, class group
      and territory that has a cell.
    config:
      meta:
        dagster: {group: relativities}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, class_group, territory]
    columns:
      - {name: coverage, data_type: varchar, description: "The coverage's code."}
      - {name: class_group, data_type: varchar, description: '{{ doc("class_group") }}'}
      - {name: territory, data_type: varchar, description: '{{ doc("package_territory") }}'}
      - {name: statewide_change, data_type: double, description: "The selected change of the line's own review; 0 by default."}
      - {name: monoline_relativity, data_type: double, description: "The balanced relativity of the monoline type of policy."}
      - {name: class_group_relativity, data_type: double, description: "The class group's balanced relativity; null if the coverage has no class groups."}
      - {name: territory_relativity, data_type: double, description: "The territory's balanced relativity; null if the coverage has no territories."}
      - {name: indicated_change, data_type: double, description: "(1 + statewide change) x those relativities - 1."}
