models:
  - name: rate_experience
    description: >-
      The parts added up. One row per coverage and year used.
    config:
      meta:
        dagster: {group: indications}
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
      - name: on_level_premium
        data_type: double
        description: Earned premium at present rates.
      - name: projected_premium
        data_type: double
        description: '{{ doc("projected_premium") }}'
      - name: earned_exposure
        data_type: double
        description: '{{ doc("earned_exposure") }}'
      - name: claims
        data_type: double
        description: The year's claim count, as given.
      - name: base
        data_type: double
        description: '{{ doc("base") }}'
      - name: ultimate_losses
        data_type: double
        description: The sum of the parts' ultimate losses.
      - name: projected_losses
        data_type: double
        description: '{{ doc("projected_losses") }}'
      - name: loss_ratio
        data_type: double
        description: Projected losses over projected premium.
      - name: pure_premium
        data_type: double
        description: Projected losses over exposure.
      - name: weight
        data_type: double
        description: The year's weight.
