"""The assets, by subject. Each is a thin wrapper: the work is in dbt models and plain functions."""
