models:
  - name: rate_class_experience
    description: >-
      The class experience, as given or as summed from records over the years used. One row per coverage and
      combination of levels.
    config:
      meta:
        dagster: {group: relativities}
        is_view: true
        has_no_key: true
    columns:
      - name: coverage
        data_type: varchar
        description: '{{ doc("rate_coverage") }}'
      - name: levels
        data_type: map(varchar, varchar)
        description: '{{ doc("rating_levels") }}'
      - name: earned_exposure
        data_type: double
        description: The exposure of its rows. Null if none was given.
      - name: on_level_premium
        data_type: double
        description: The premium of its rows. Null if none was given, and from records.
      - name: losses
        data_type: double
        description: As given. From records, capped, developed and trended, and without catastrophes.
      - name: claims
        data_type: double
        description: Its claim count. Null if none was given.
      - name: weight
        data_type: double
        description: Premium, or else exposure times the present factors. Unless it is above 0, the cell is left out.
