models:
  - name: auto_wind_water_claims
    description: >-
      Other than collision claims, with each year's storm claims swapped for a normal number. Reviews of records only.
      One row per line and accident year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, year_ending]
    columns:
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
      - {name: year_ending, data_type: date, description: '{{ doc("year_ending") }}'}
      - {name: is_in_window, data_type: boolean, description: "Whether it is one of the latest territory_years years."}
      - {name: wind_water_claims, data_type: double, description: "Claims from storms."}
      - {name: other_claims, data_type: double, description: "Claims from other causes."}
      - {name: provision, data_type: double, description: "Adjusted losses less other losses."}
      - {name: average_wind_water_claim, data_type: double, description: "The line's storm losses over its storm claims in those years; null if it has none."}
      - {name: adjusted_claims, data_type: double, description: "Other claims + provision / average storm claim. Credibility rests on these."}
