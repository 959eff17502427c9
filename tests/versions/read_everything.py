"""Reads every table, view and comment of a warehouse, as a SQL client would."""

import sys

import duckdb

with duckdb.connect(sys.argv[1], read_only=True) as client:
    client.sql("from duckdb_columns()").fetchall()
    for schema, name in client.sql("select table_schema, table_name from information_schema.tables").fetchall():
        print(schema, name, len(client.sql(f"from {schema}.{name}").fetchall()))
