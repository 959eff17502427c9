models:
  - name: package_large_losses
    description: >-
      Losses below and above the cap on an occurrence. Reviews of records only. One row per coverage and complete
      accident year with a claim.
    config:
      meta:
        dagster: {group: records}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, year_ending]
    columns:
      - {name: coverage, data_type: varchar, description: "The coverage's code."}
      - {name: year_ending, data_type: date, description: '{{ doc("year_ending") }}'}
      - {name: occurrence_cap, data_type: double, description: "The basic limit or the large loss cap; null if there is none."}
      - {name: capped_losses, data_type: double, description: "Capped indemnity, with allocated expense."}
      - {name: excess_losses, data_type: double, description: "Indemnity above the cap."}
      - {name: large_loss_load, data_type: double, description: "For property, 1 + excess / capped losses of all the years. For liability, 1."}

unit_tests:
  - name: the_load_is_of_all_years_and_of_property_alone
    model: package_large_losses
    description: Property's load is 1 + 250 / 1,000, while liability's excess is dropped.
    given:
      - input: ref('int_losses_summed')
        format: csv
        rows: |
          coverage,year_ending,losses,excess_losses
          basic_group_1,2018-06-30,600,250
          basic_group_1,2019-06-30,400,0
          products,2019-06-30,1000,500
      - input: source('raw', 'coverages')
        format: csv
        rows: |
          coverage,side
          basic_group_1,property
          products,liability
      - input: ref('int_parts_reviewed')
        rows:
          - {coverage: basic_group_1}
          - {coverage: products}
    expect:
      format: csv
      rows: |
        coverage,year_ending,large_loss_load
        basic_group_1,2018-06-30,1.25
        basic_group_1,2019-06-30,1.25
        products,2019-06-30,1
