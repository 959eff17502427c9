models:
  - name: int_rate_premiums_levelled
    description: >-
      Premium at present rates, and the periods of trend. One row per coverage and complete year.
    config:
      meta:
        dagster: {group: rate_level}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - {name: coverage, data_type: varchar}
      - {name: year_ending, data_type: date}
      - {name: months, data_type: integer}
      - {name: age_months, data_type: integer}
      - {name: earned_premium, data_type: double}
      - {name: earned_exposure, data_type: double}
      - {name: claims, data_type: double}
      - {name: mean_rate_level, data_type: double}
      - {name: present_rate_level, data_type: double}
      - {name: is_on_level_given, data_type: boolean}
      - {name: on_level_factor, data_type: double}
      - {name: on_level_premium, data_type: double}
      - {name: premium_adjustment, data_type: double}
      - {name: past_premium_years, data_type: double}
      - {name: future_premium_years, data_type: double}
      - {name: past_loss_years, data_type: double}
      - {name: future_loss_years, data_type: double}
      - {name: pivot_date, data_type: date}
