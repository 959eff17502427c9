"""The dbt project as the graph uses it: parsed once, and run in this process."""
