models:
  - name: runs
    description: >-
      When and from what a result was made. One row per review, quarter and scenario.
    config:
      meta:
        dagster: {group: results}
    data_tests:
      - unique_key:
          arguments:
            columns: [run_id]
    columns:
      - name: kind
        data_type: varchar
        description: commercial_auto or commercial_package.
      - name: form
        data_type: varchar
        description: What the review starts from, which is sums, yearly (a package's yearly cells) or records.
      - name: state
        data_type: varchar
        description: The state, from review.toml.
      - name: title
        data_type: varchar
        description: The title, from review.toml.
      - name: source
        data_type: varchar
        description: Where the data came from, from review.toml; empty if it does not say.
      - name: rounding
        data_type: varchar
        description: filing, or none.
      - name: evaluation_date
        data_type: date
        description: The date at which losses are valued. For a summed package review, its experience_end_date.
      - name: effective_date
        data_type: date
        description: When the revised loss costs are assumed to start. Null for a summed package review.
      - name: prior_effective_date
        data_type: date
        description: When the present loss costs started, unless a line has a date of its own.
      - name: latest_year_ending
        data_type: date
        description: Last day of the latest accident year. Null unless the review is of records.
      - name: history_start_date
        data_type: date
        description: Accident years that start before it are left out. Null unless the review is of records.
      - name: records_through
        data_type: date
        description: How far the records reached. Null unless the review is of records.
      - name: run_at
        data_type: timestamp
        description: When the run started, in UTC.
      - name: run_id
        data_type: varchar
        description: The run's id in Dagster.
      - name: product_version
        data_type: varchar
        description: The version of losscost that made it.
      - name: input_hashes
        data_type: map(varchar, varchar)
        description: The SHA-256 of each input file, by its path in the review folder.
      - name: company
        data_type: varchar
        description: The company that files, from review.toml; empty if it does not say.
      - name: filing_number
        data_type: varchar
        description: The filing's number, likewise.
      - name: actuary
        data_type: varchar
        description: The actuary who is to sign, likewise.
