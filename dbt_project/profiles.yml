losscost:
  target: build
  outputs:
    build:
      type: duckdb
      # Each run has a file of its own. Its name is always build.duckdb, because the name is the catalog in the SQL.
      path: "{{ var('build_file', 'build.duckdb') }}"
      threads: 1
      settings:
        autoinstall_known_extensions: false
