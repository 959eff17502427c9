"""A run's request and its build, the work that outlasts it, and what is due. It knows nothing of Dagster or dbt."""
