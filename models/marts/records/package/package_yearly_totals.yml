models:
  - name: package_yearly_totals
    description: >-
      From premium and claims to the yearly cells, in total. Reviews of records only. One row per coverage and
      accident year used.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - {name: coverage, data_type: varchar, description: "The coverage's code."}
      - {name: year_ending, data_type: date, description: '{{ doc("year_ending") }}'}
      - {name: earned_premium, data_type: double, description: "Written premium, earned by day."}
      - {name: earned_loss_costs, data_type: double, description: "Monoline loss costs as they stood, at the basic limit where there is one."}
      - {name: on_level_factor, data_type: double, description: "The mean factor to present level."}
      - {name: on_level_loss_costs, data_type: double, description: "Monoline loss costs at present level."}
      - {name: average_ipmf, data_type: double, description: "The mean current implicit factor, with monoline at 1."}
      - {name: loss_costs, data_type: double, description: "At present level, with the implicit factors and exposure trend."}
      - {name: capped_losses, data_type: double, description: "As reported."}
      - {name: losses, data_type: double, description: "Loaded, developed and trended."}
