"""Evaluates the dbt models outside a run, so that no other code has to restate them."""
