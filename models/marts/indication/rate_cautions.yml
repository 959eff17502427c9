models:
  - name: rate_cautions
    description: >-
      What to know before relying on an indication. Each is also a warning. One row per coverage, part and finding.
    config:
      meta:
        dagster: {group: indications}
    data_tests:
      - unique_key:
          arguments:
            columns: [coverage, part, caution, detail]
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: part
        data_type: varchar
        description: The part, or empty for the whole coverage.
      - name: caution
        data_type: varchar
        description: What was found, as a code such as no_tail or large_change.
      - name: is_weak
        data_type: boolean
        description: Whether it marks the indication as weak.
      - name: detail
        data_type: varchar
        description: Where it was found, in words.
      - name: level
        data_type: varchar
        description: The level of its warning, stop or caution.
      - name: size
        data_type: double
        description: The money that it is about, if any.
