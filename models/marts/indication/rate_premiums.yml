models:
  - name: rate_premiums
    description: >-
      Premium brought to present rates and trended. One row per coverage and complete year.
    config:
      meta:
        dagster: {group: trend}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: months
        data_type: integer
        description: The year's length.
      - name: age_months
        data_type: integer
        description: '{{ doc("rate_age_months") }}'
      - name: earned_premium
        data_type: double
        description: As earned, at the rates of the time.
      - name: earned_exposure
        data_type: double
        description: '{{ doc("earned_exposure") }}'
      - name: claims
        data_type: double
        description: The year's claim count, as given.
      - name: mean_rate_level
        data_type: double
        description: The mean of the rate levels at which the year earned.
      - name: present_rate_level
        data_type: double
        description: The product of 1 plus every rate change.
      - name: is_on_level_given
        data_type: boolean
        description: Whether the experience file gives the on-level premium.
      - name: on_level_factor
        data_type: double
        description: On-level over earned premium.
      - name: on_level_premium
        data_type: double
        description: Earned premium at present rates.
      - name: premium_adjustment
        data_type: double
        description: The given factor for whatever else brings premium to the future's level.
      - name: past_premium_years
        data_type: double
        description: Years from the year's mean written date to the pivot.
      - name: future_premium_years
        data_type: double
        description: Years from the pivot to the new rates' mean written date.
      - name: past_loss_years
        data_type: double
        description: Years from the year's mean accident date to the pivot.
      - name: future_loss_years
        data_type: double
        description: Years from the pivot to the new rates' mean accident date.
      - name: pivot_date
        data_type: date
        description: Where past trend gives way to projected trend.
      - name: past_premium_trend_factor
        data_type: double
        description: The first step of premium trend, up to the pivot.
      - name: premium_trend_factor
        data_type: double
        description: Both steps of premium trend.
      - name: projected_premium
        data_type: double
        description: '{{ doc("projected_premium") }}'
      - name: base
        data_type: double
        description: '{{ doc("base") }}'
      - name: recency
        data_type: integer
        description: Its place among the years whose base is above 0, from 1 for the latest.
      - name: is_used
        data_type: boolean
        description: Whether it is one of the years used.
      - name: selected_weight
        data_type: double
        description: The selection year_weight_N, if any.
      - name: weight
        data_type: double
        description: Its weight among the years used.
