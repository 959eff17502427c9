"""Runs the dbt models without dbt: compiles them, puts them in order, and redoes only what a change reaches."""
