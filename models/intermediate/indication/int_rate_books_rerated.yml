models:
  - name: int_rate_books_rerated
    description: >-
      Each plan's premium at present and proposed factors. Without policies, each cell stands for one. One row per
      coverage.
    config:
      meta:
        dagster: {group: capping}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage]
