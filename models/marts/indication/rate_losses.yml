models:
  - name: rate_losses
    description: >-
      Losses at the evaluation date, with their factor. One row per coverage, part, complete year and basis.
    config:
      meta:
        dagster: {group: development}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, year_ending, basis]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: '{{ doc("rate_part") }}'
      - name: year_ending
        data_type: date
        description: '{{ doc("rate_year_ending") }}'
      - name: basis
        data_type: varchar
        description: '{{ doc("basis") }}'
      - name: age_months
        data_type: integer
        description: '{{ doc("rate_age_months") }}'
      - name: is_part_year
        data_type: boolean
        description: Whether the year is under 12 months long, and so takes nothing from a triangle.
      - name: losses
        data_type: double
        description: From the losses file, or else the company triangle. Null if neither has them.
      - name: is_from_triangle
        data_type: boolean
        description: Whether the losses are the triangle's.
      - name: typed_factor
        data_type: double
        description: The selection factor_to_ultimate_AGE, if any.
      - name: expected_losses
        data_type: double
        description: As given in the losses file.
      - name: loss_adjustment
        data_type: double
        description: '{{ doc("loss_adjustment") }}'
      - name: selected_ultimate
        data_type: double
        description: The selection of that name, if any.
      - name: triangle_age_months
        data_type: integer
        description: The triangle's oldest age that the year has reached.
      - name: factor_to_ultimate
        data_type: double
        description: The typed factor, or else the triangle's, interpolated. Null if there is neither.

unit_tests:
  - name: the_share_emerged_is_interpolated
    model: rate_losses
    description: A quarter has emerged at 12 months and all at 24, so half has at 16. A part year takes no factor.
    given:
      - input: ref('rate_development_factors')
        format: csv
        rows: |
          coverage,part,basis,age_months,factor_to_ultimate
          fire,all,paid,12,4
          fire,all,paid,24,1
      - input: ref('int_rate_losses_aged')
        format: csv
        rows: |
          coverage,part,basis,age_months,is_part_year
          fire,all,paid,16,false
          fire,all,paid,18,true
          fire,all,paid,28,false
    expect:
      format: csv
      rows: |
        age_months,factor_to_ultimate
        16,2
        18,
        28,1
