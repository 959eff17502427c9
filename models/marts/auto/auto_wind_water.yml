models:
  - name: auto_wind_water
    description: >-
      Other than collision losses, with each year's storms swapped for a normal amount. One row per line and
      accident year.
    config:
      meta:
        dagster: {group: experience}
    data_tests:
      - unique_key:
          arguments:
            columns: [line, year_ending]
    columns:
      - name: line
        data_type: varchar
        description: '{{ doc("line") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("year_ending") }}'
      - name: wind_water_losses
        data_type: double
        description: Losses from storms.
      - name: total_losses
        data_type: double
        description: Reported losses, storms included.
      - name: other_losses
        data_type: double
        description: Losses from other causes.
      - name: wind_water_ratio
        data_type: double
        description: Storm losses over other losses; null if there are no other losses.
      - name: normal_ratio
        data_type: double
        description: The mean of the line's ratios.
      - name: ratio_variation
        data_type: double
        description: The normal ratio less this year's.
      - name: adjustment
        data_type: double
        description: Other losses times the variation.
      - name: adjusted_losses
        data_type: double
        description: Total losses plus the adjustment.
